"""Two instances of the Procfile's command on one PostgreSQL, behind the shipped nginx block."""

import subprocess
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from tests.dashboard.web.client import PASSWORD
from tests.nginx import running_nginx
from tests.servers import RAMPLAN, ROOT, hosting


@pytest.fixture
def hosted(chromium, postgres_url, tmp_path):
    settings = {
        "RAMPLAN_DATABASE_URL": postgres_url,
        "RAMPLAN_PREFIX": "/ramplan",
        "RAMPLAN_PROXIES": "127.0.0.1",
        "RAMPLAN_GUESTS": "off",
    }

    def user(*words):
        subprocess.run(
            [*RAMPLAN, "user", *words],
            input=PASSWORD,
            text=True,
            env=settings,
            check=True,
            cwd=ROOT,
        )

    with ExitStack() as running:
        instances = [running.enter_context(hosting(**settings)) for _ in range(2)]
        site = running.enter_context(running_nginx("nginx.conf", tmp_path, instances))
        yield f"{site}/ramplan", user


def sign_in(planner):
    planner.page.get_by_label("User name").fill("planner")
    planner.page.get_by_label("Password").fill(PASSWORD)
    planner.click("Sign in")


def test_a_planner_signs_in_uploads_saves_and_outlives_a_sign_in(hosted, visit):
    site, user = hosted
    user("add", "planner", "--role", "planner")
    planner = visit("/failures", site=site)
    sign_in(planner)
    # Past nginx's own limit of 1 MB.
    lives = b"hours\n" + b"".join(b"%d.5\n" % (100 + at % 900) for at in range(250_000))
    planner.upload("lives.csv", lives, "Choose or drop a file…")
    planner.click("Use this file")
    expect(planner.answer).to_contain_text("250,000")

    planner.follow("Bays").type("bays.groups.#.jobs", "12")
    expect(planner.sentence).to_contain_text("12 vehicles")
    user("password", "planner")
    planner.type("bays.groups.#.jobs", "13")
    expect(planner.trouble).to_contain_text("Your sign-in has expired")
    # The browser logs the 401, and Dash trips over reading its body twice.
    logged = ("401", "body stream already read")
    planner.faults[:] = [one for one in planner.faults if not any(text in one for text in logged)]
    planner.click("Sign in")
    sign_in(planner)
    expect(planner.sentence).to_contain_text("13 vehicles")

    planner.click("Save")
    planner.page.get_by_role("dialog").get_by_label("Note").press("Enter")
    expect(planner.notice).to_contain_text("Saved as version 1.")
    expect(planner.follow("Scenarios").page.locator("tbody")).to_contain_text("planner")
    planner.click("Report")
    assert planner.download("One-page paper (PDF)").startswith(b"%PDF")

    planner.unfold("planner")
    planner.click("Sign out")
    expect(planner.page.get_by_label("User name")).to_be_visible()
    assert planner.page.evaluate("sessionStorage.length") == 0
