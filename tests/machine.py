"""What the tests need from the machine: programs, ports and running servers."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "tests" / "samples"
RAMPLAN = [sys.executable, "-m", "dashboard"]


def program(*names, how):
    """The path of the first of these programs. Without one the test skips, but never in CI."""
    for name in names:
        if path := shutil.which(name):
            return path
    message = f"{names[0]} is not installed. {how}"
    return pytest.fail(message) if os.environ.get("CI") else pytest.skip(message)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(command, port, cwd=ROOT, log=None, **environment):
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
