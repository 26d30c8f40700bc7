"""What a user waits for at the start: the first page, `ramplan --help`, and a report."""

import datetime
import json
import statistics
import subprocess

from playwright.sync_api import Page

from benchmarks.browser import ramplan_in_chromium
from benchmarks.timing import duration, missed, timed
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.report import Cover, Report, report_file
from tests.servers import RAMPLAN

# Each page, what shows its answer, and what shows that it is all drawn.
_PAGES = {
    "/": (".cards .sentence", ".cards .sentence"),
    "/repair": (".answer .sentence", ".main-svg"),
    "/cycle": (".answer .sentence", ".main-svg"),
}
# It runs before the page's own scripts, and notes when each thing is first painted.
_WATCH = """painted = Promise.all(SELECTORS.map((selector) => new Promise(function look(done) {
    if (!document.querySelector(selector)) return requestAnimationFrame(() => look(done));
    setTimeout(() => done(performance.now() / 1000));
})))"""
_BYTES = "performance.getEntries().reduce((sum, one) => sum + (one.transferSize ?? 0), 0)"


def _load(page: Page, address: str) -> tuple[float, float, float]:
    """Seconds until the answer, seconds until it is all drawn, and megabytes until it rests."""
    page.goto(address)
    answer, drawn = page.evaluate("window.painted")
    page.wait_for_load_state("networkidle")
    megabytes = page.evaluate(_BYTES) / 1e6
    page.goto("about:blank")
    return answer, drawn, megabytes


def _pages() -> None:
    with ramplan_in_chromium() as (browser, site):
        for path, selectors in _PAGES.items():
            visits = []
            for _visit in range(3):
                with browser.new_context() as context:
                    page = context.new_page()
                    page.add_init_script(_WATCH.replace("SELECTORS", json.dumps(selectors)))
                    # The browser's own start is not part of the page's.
                    page.wait_for_timeout(1500)
                    visits.append([*_load(page, site + path), *_load(page, site + path)[:2]])
            medians = map(statistics.median, zip(*visits, strict=True))
            answer, cold, megabytes, cached_answer, cached = medians
            print(
                f"  {path}: cold {duration(answer)} / {duration(cold)} and {megabytes:.2f} MB,"
                f" cached {duration(cached_answer)} / {duration(cached)}"
                + missed(answer <= 1 and megabytes <= 2.5 and cold <= 3 and cached <= 1)
            )


def main() -> None:
    print("Start, to the answer / to the chart.")
    print("Targets: cold 1 s / 3 s and 2.5 MB, cached 1 s; --help 0.3 s; a report 2 s.")
    _pages()
    seconds, _run = timed(lambda: subprocess.check_output([*RAMPLAN, "--help"]))
    print(f"  ramplan --help: {duration(seconds)}{missed(seconds <= 0.3)}")
    scenario, cover = EXAMPLES["published"].scenario(), Cover(author="", date=datetime.date.today())
    seconds, _pdf = timed(lambda: report_file(Report.of(scenario, cover), "pdf"))
    print(f"  The published examples' PDF: {duration(seconds)}{missed(seconds <= 2)}")
