import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright

from tests.servers import RAMPLAN, free_port, serving


@contextmanager
def ramplan_in_chromium() -> Iterator[tuple[Browser, str]]:
    port = free_port()
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(
            [*RAMPLAN, "serve", "--port", str(port)],
            port,
            RAMPLAN_DATABASE_URL=f"sqlite:///{folder}/db",
        ) as site,
        sync_playwright() as playwright,
    ):
        yield playwright.chromium.launch(executable_path=shutil.which("chromium")), site
