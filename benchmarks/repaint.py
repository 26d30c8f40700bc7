"""From a slider's move to the repainted chart, in Chromium."""

import shutil
import statistics
import subprocess
import sys
import time

from playwright.sync_api import sync_playwright

SLIDERS = {
    "repair": "repair.mu21",
    "cycle": "cycle.tolerable.1",
    "bays": "bays.groups.#.availability",
}
_MOVES = """async (slider) => {
    const set = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set;
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const times = [];
    for (let move = 0; move < 40; move++) {
        const plots = [...document.querySelectorAll(".js-plotly-plot")];
        const drawn = plots.map((plot) => new Promise((done) => plot.once("plotly_react", done)));
        const start = performance.now();
        set.call(slider, Number(slider.value) + (move % 4 < 2 ? -1 : 1));
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await Promise.all(drawn);
        await frame();
        times.push(performance.now() - start);
        await new Promise((done) => setTimeout(done, 100));
    }
    return times.slice(5);
}"""


def main() -> None:
    server = subprocess.Popen([sys.executable, "-m", "dashboard", "serve", "--port", "8059"])
    try:
        time.sleep(4)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            for section, path in SLIDERS.items():
                page.goto(f"http://127.0.0.1:8059/{section}")
                page.wait_for_selector(".js-plotly-plot .main-svg")
                times = page.locator(f"[data-path='{path}'] [type=range]").evaluate(_MOVES)
                slow = statistics.quantiles(times, n=20)[-1]
                print(f"{section}: median {statistics.median(times):.0f} ms, 95 % {slow:.0f} ms")
    finally:
        server.terminate()


if __name__ == "__main__":
    main()
