import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.visitor import Visitor
from tests.machine import program
from tests.servers import RAMPLAN, free_port, serving

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def chromium():
    how = "Install it to run the browser tests; on Debian: apt-get install chromium"
    path = program("chromium", "chromium-browser", "google-chrome", how=how)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="session")
def address(chromium):
    port = free_port()
    with serving([*RAMPLAN, "serve", "--port", str(port)], port) as url:
        yield url


@pytest.fixture
def visit(chromium, address):
    """Opens a page. The test fails on any console error or any request to another host."""
    visitors = []

    def open_page(path, *, site=address, locale="en", width=1366):
        context = chromium.new_context(
            ignore_https_errors=True, locale=locale, viewport={"width": width, "height": 768}
        )
        visitors.append(Visitor(context.new_page(), site))
        return visitors[-1].go(path)

    yield open_page
    for visitor in visitors:
        visitor.page.context.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []
