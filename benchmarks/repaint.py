"""From a slider's move to the repainted charts, beside a bare Dash page with the same charts."""

import json
import statistics
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page

from benchmarks.browser import ramplan_in_chromium
from benchmarks.timing import missed, spread
from tests.servers import free_port, serving

# The example, and the slider that is moved.
CASES = [
    ("published", "repair.mu21"),
    ("published", "cycle.tolerable.1"),
    ("published", "bays.groups.#.availability"),
    ("published", "parts.temperature_shift"),
    ("motorway-plaza", "repair.mu21"),
    ("motorway-plaza", "repair.repair_time.cv"),
    ("tram-depot", "cycle.tolerable.1"),
    ("tram-depot", "bays.groups.#.job_time"),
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


def _move(slider: Locator, count: int) -> float:
    """Its milliseconds."""
    page = slider.page
    page.bring_to_front()
    slider.focus()
    page.wait_for_timeout(100)
    page.evaluate(_ARM)
    page.keyboard.press("ArrowRight" if count % 8 < 4 else "ArrowLeft")
    return float(page.evaluate("window.took"))


def _opened(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    page.wait_for_selector(".js-plotly-plot .main-svg")
    return page


def _our_slider(browser: Browser, site: str, example: str, path: str) -> Locator:
    page = _opened(browser, f"{site}/{path.partition('.')[0]}")
    page.evaluate("name => ramplan.call('example', {name}).then(ramplan.obey)", example)
    if path.endswith(".cv"):
        page.locator("summary", has_text="Repair times").click()
        page.evaluate("path => ramplan.draft.edit([[path, 1.5]])", path)
    page.wait_for_timeout(1000)
    return page.locator(f"[data-path='{path}'] [type=range]")


@contextmanager
def _bare_slider(browser: Browser, ours: Locator) -> Iterator[Locator]:
    figures, port = [], free_port()
    for count in (0, 4):
        _move(ours, count)
        figures.append(ours.page.evaluate(_FIGURES))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "figures.json"
        path.write_text(json.dumps(figures))
        command = [sys.executable, "-m", "benchmarks.bare_dash", str(port), str(path)]
        with serving(command, port) as site, _opened(browser, site) as page:
            yield page.get_by_role("slider")


def main() -> None:
    print("Slider to repaint, median / 95th percentile. Target: within 1.2× of bare Dash.")
    with ramplan_in_chromium() as (browser, site):
        for example, path in CASES:
            slider = _our_slider(browser, site, example, path)
            with slider.page, _bare_slider(browser, slider) as other:
                # Turn about, so that a busy spell falls on both.
                pairs = [(_move(slider, count), _move(other, count)) for count in range(_MOVES)]
            ours, bare = zip(*pairs[_WARM_UP:], strict=True)
            ratio = statistics.median(ours) / statistics.median(bare)
            print(
                f"  {example}, {path}: {spread(ours)}, bare {spread(bare)}: {ratio:.2f}×"
                + missed(ratio <= 1.2)
            )
