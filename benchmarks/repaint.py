"""From a slider's move to the repainted charts, beside a bare Dash page with the same charts."""

import json
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Locator, Page

from benchmarks.browser import ramplan_in_chromium
from benchmarks.timing import missed, spread
from tests.servers import free_port, serving

# The example, the page, and the slider that is moved.
CASES = [
    ("published", "repair", "repair.mu21"),
    ("published", "cycle", "cycle.tolerable.1"),
    ("published", "bays", "bays.groups.#.availability"),
    ("published", "parts", "parts.temperature_shift"),
    ("motorway-plaza", "repair", "repair.mu21"),
    ("motorway-plaza", "repair", "repair.repair_time.cv"),
    ("tram-depot", "cycle", "cycle.tolerable.1"),
    ("tram-depot", "bays", "bays.groups.#.job_time"),
]
_MOVES, _WARM_UP = 44, 4
_ARM = """() => {
    const once = (plot) => new Promise((done) => plot.once("plotly_react", done));
    const drawn = [...document.querySelectorAll(".js-plotly-plot")].map(once);
    const key = new Promise((done) => addEventListener("keydown", done, true));
    const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const stuck = new Promise((_, fail) => setTimeout(fail, 10000, "a chart was not redrawn"));
    const done = Promise.race([stuck, Promise.all([key, ...drawn])]);
    window.took = done.then(async ([{timeStamp}]) => {
        await painted();
        return performance.now() - timeStamp;
    });
}"""
# `meta` makes each set differ: Dash would not draw an equal one again.
_FIGURES = """() => [...document.querySelectorAll(".js-plotly-plot")].map(({data, layout}) =>
    JSON.parse(JSON.stringify({data, layout: {...layout, meta: Math.random()}})))"""


def _moved(page: Page, slider: Locator) -> tuple[list[float], list[Any]]:
    """Each move's milliseconds, and the figures after the last two."""
    slider.focus()
    times, figures = [], []
    for move in range(_MOVES):
        page.wait_for_timeout(100)
        page.evaluate(_ARM)
        page.keyboard.press("ArrowLeft" if move % 12 < 6 else "ArrowRight")
        times.append(page.evaluate("window.took"))
        if move >= _MOVES - 2:
            figures.append(page.evaluate(_FIGURES))
    page.close()
    return times[_WARM_UP:], figures


def _opened(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    page.wait_for_selector(".js-plotly-plot .main-svg")
    return page


def _ours(browser: Browser, site: str, case: tuple[str, str, str]) -> tuple[list[float], list[Any]]:
    example, section, path = case
    page = _opened(browser, f"{site}/{section}")
    page.evaluate("name => ramplan.call('example', {name}).then(ramplan.obey)", example)
    if path.endswith(".cv"):
        page.locator("summary", has_text="Repair times").click()
        page.evaluate("path => ramplan.draft.edit([[path, 1.5]])", path)
    page.wait_for_timeout(1000)
    return _moved(page, page.locator(f"[data-path='{path}'] [type=range]"))


def _bare(browser: Browser, figures: list[Any]) -> list[float]:
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "figures.json"
        path.write_text(json.dumps(figures))
        with serving(
            [sys.executable, "-m", "benchmarks.bare_dash", str(port), str(path)], port
        ) as site:
            page = _opened(browser, site)
            page.wait_for_timeout(1000)
            return _moved(page, page.get_by_role("slider"))[0]


def main() -> None:
    print("Slider to repaint, median / 95th percentile. Target: within 1.5× of bare Dash.")
    with ramplan_in_chromium() as (browser, site):
        for case in CASES:
            ours, figures = _ours(browser, site, case)
            bare = _bare(browser, figures)
            ratio = statistics.median(ours) / statistics.median(bare)
            print(
                f"  {case[0]}, {case[2]}: {spread(ours)}, bare {spread(bare)}: {ratio:.2f}×"
                + missed(ratio <= 1.5)
            )
