"""What a user waits for at the start: the first page, `ramplan --help`, and a report."""

import datetime
import statistics
import subprocess

from playwright.sync_api import Page

from benchmarks.browser import ramplan_in_chromium
from benchmarks.timing import duration, missed, timed
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.report import Cover, Report, report_file
from tests.servers import RAMPLAN

# Each page, and what shows that it is drawn.
_PAGES = {"/": ".cards article", "/repair": ".main-svg", "/cycle": ".main-svg"}
_LOADED = """(selector) => new Promise(function look(done) {
    if (!document.querySelector(selector)) return requestAnimationFrame(() => look(done));
    done(performance.now() / 1000);
})"""
_BYTES = "performance.getEntries().reduce((sum, one) => sum + (one.transferSize ?? 0), 0)"


def _load(page: Page, address: str, drawn: str) -> tuple[float, float]:
    """Seconds until it is drawn, and megabytes until it is at rest."""
    page.goto(address, wait_until="commit")
    seconds = page.evaluate(_LOADED, drawn)
    page.wait_for_load_state("networkidle")
    megabytes = page.evaluate(_BYTES) / 1e6
    page.goto("about:blank")
    return seconds, megabytes


def _pages() -> None:
    with ramplan_in_chromium() as (browser, site):
        for path, drawn in _PAGES.items():
            visits = []
            for _visit in range(3):
                with browser.new_context() as context:
                    page = context.new_page()
                    # The browser's own start is not part of the page's.
                    page.wait_for_timeout(1500)
                    visits.append(
                        [*_load(page, site + path, drawn), _load(page, site + path, drawn)[0]]
                    )
            cold, megabytes, cached = map(statistics.median, zip(*visits, strict=True))
            print(
                f"  {path}: cold {megabytes:.2f} MB in {duration(cold)}, cached {duration(cached)}"
                + missed(megabytes <= 2.5 and cold <= 3 and cached <= 1)
            )


def main() -> None:
    print("Start. Targets: cold 2.5 MB and 3 s, cached 1 s; --help 0.3 s; a report 2 s.")
    _pages()
    seconds, _run = timed(lambda: subprocess.check_output([*RAMPLAN, "--help"]))
    print(f"  ramplan --help: {duration(seconds)}{missed(seconds <= 0.3)}")
    scenario, cover = EXAMPLES["published"].scenario(), Cover(author="", date=datetime.date.today())
    seconds, _pdf = timed(lambda: report_file(Report.of(scenario, cover), "pdf"))
    print(f"  The published examples' PDF: {duration(seconds)}{missed(seconds <= 2)}")
