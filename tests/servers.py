"""Servers on loopback, for the tests and the benchmarks."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent
RAMPLAN = [sys.executable, "-m", "dashboard"]
CALLBACKS = "/_dash-update-component"


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    command: Sequence[str], port: int, cwd: Path = ROOT, log: int | None = None, **environment: str
) -> Iterator[str]:
    """Runs a server until the block ends, and gives its address."""
    process = subprocess.Popen(command, cwd=cwd, env=os.environ | environment, stderr=log)
    try:
        deadline = time.monotonic() + 60
        while True:
            assert process.poll() is None, f"{command} ended at once"
            assert time.monotonic() < deadline, f"{command} never listened"
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.terminate()
        process.wait(30)


@contextmanager
def hosting(log: int | None = None, **settings: str) -> Iterator[int]:
    """Runs the Procfile's command, but on loopback, and gives its port."""
    web = (ROOT / "Procfile").read_text().removeprefix("web:").replace("0.0.0.0", "127.0.0.1")
    path, port = f"{Path(sys.executable).parent}:{os.environ['PATH']}", free_port()
    with serving(
        ["sh", "-c", f"exec {web}"], port, ROOT, log, PORT=str(port), PATH=path, **settings
    ):
        yield port


def callback(operation: str, request: dict[str, Any]) -> dict[str, Any]:
    """What the browser posts to call an operation."""
    return {
        "output": f"{operation}.reply",
        "outputs": {"id": operation, "property": "reply"},
        "inputs": [{"id": operation, "property": "request", "value": request}],
        "changedPropIds": [f"{operation}.request"],
    }
