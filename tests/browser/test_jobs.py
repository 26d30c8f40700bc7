"""Long work, and calls that get no reply."""

import pytest
from playwright.sync_api import expect

from benchmarks.workloads import history

CALLBACKS = "**/_dash-update-component*"
CHOOSE = "Choose or drop a file…"


def sent_operations(planner):
    sent = []

    def note(request):
        if "_dash-update-component" in request.url:
            sent.append(request.post_data_json["output"].removesuffix(".reply"))

    planner.page.on("request", note)
    return sent


def job_of(planner):
    """The id of the job that the page next asks about."""
    with planner.page.expect_request(
        lambda one: '"job.reply"' in (one.post_data or "")[:40]
    ) as asked:
        pass
    return asked.value.post_data_json["inputs"][0]["value"]["job"]


def test_a_job_shows_its_progress_survives_a_reload_and_is_cancelled(visit):
    planner = visit("/failures")
    # So many components that the fits take far longer than this test.
    rows = (b"P%d,%d\n" % (at % 5000, 1 + at * 7919 % 997) for at in range(150_000))
    planner.upload("lives.csv", b"component,hours\n" + b"".join(rows), CHOOSE)
    dialog = planner.page.get_by_role("dialog")
    expect(dialog).to_contain_text("Fitting the lives")
    planner.until("document.querySelector('dialog progress').value > 0.01")
    job = job_of(planner)

    planner.page.reload()
    # The call that the reload cut off is logged by Dash.
    planner.faults[:] = [one for one in planner.faults if "did not respond" not in one]
    expect(dialog.get_by_role("progressbar")).to_be_visible()
    assert job_of(planner) == job

    dialog.get_by_role("button", name="Cancel").click()
    expect(dialog).to_contain_text("The work was cancelled.")
    expect(dialog.get_by_role("button", name="Try again")).to_be_visible()


def test_a_file_is_sent_once_however_often_it_is_corrected(visit):
    planner = visit("/failures")
    sent = sent_operations(planner)
    planner.upload("orders.csv", history(400), CHOOSE)
    dialog = planner.page.get_by_role("dialog")
    expect(dialog).to_contain_text("The file holds")
    dialog.get_by_role("combobox", name="Component").select_option(label="(none)")
    expect(dialog).to_contain_text("components: 1.")
    assert (sent.count("upload"), sent.count("read-records")) == (1, 2)


@pytest.mark.parametrize("fault", [{"status": 204}, {"status": 502, "body": "down"}, None])
def test_a_call_that_gets_no_reply_says_so_and_the_sliders_go_on(visit, fault):
    planner = visit("/bays")
    planner.page.route(
        CALLBACKS, lambda one: one.fulfill(**fault) if fault else one.abort(), times=1
    )
    planner.type("bays.groups.#.jobs", "12")
    expect(planner.trouble).to_contain_text("The server cannot be reached")
    planner.faults.clear()
    planner.type("bays.groups.#.jobs", "13")
    expect(planner.sentence).to_contain_text("13 vehicles")
    expect(planner.trouble).to_have_count(0)


def test_a_page_that_cannot_be_fetched_says_so(visit):
    planner = visit("/bays")
    planner.page.route(CALLBACKS, lambda one: one.abort(), times=1)
    planner.page.locator("nav").get_by_role("link", name="Repair").click()
    expect(planner.notice).to_contain_text("The server cannot be reached")
    planner.faults.clear()
