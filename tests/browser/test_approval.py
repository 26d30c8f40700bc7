"""A planner and an approver at a shared server."""

from contextlib import closing

import pytest
import sqlalchemy as sa
from playwright.sync_api import expect

from dashboard.store import accounts
from dashboard.store.database import Database
from tests.dashboard.web.client import PASSWORD
from tests.servers import hosting


@pytest.fixture
def signed_in(visit, tmp_path):
    """Opens Overview as one of two approvers."""
    url = f"sqlite:///{tmp_path}/db"
    with closing(Database(sa.make_url(url))) as database:
        for name in ("author", "director"):
            accounts.add(database, name, "approver", PASSWORD)

    def open_as(name):
        user = visit("/", site=f"http://127.0.0.1:{port}")
        user.page.get_by_label("User name").fill(name)
        user.page.get_by_label("Password").fill(PASSWORD)
        user.click("Sign in")
        expect(user.page.locator(".overview .card").first).to_be_visible()
        return user.settled()

    with hosting(RAMPLAN_DATABASE_URL=url, RAMPLAN_GUESTS="off") as port:
        yield open_as


def test_a_version_is_sent_by_one_user_and_approved_by_another(signed_in):
    author = signed_in("author")
    author.click("Save")
    author.click("Save and send for approval")
    mark = author.page.locator("header .standing")
    expect(mark).to_contain_text("Awaits approval")
    to_decide = author.page.locator(".tile").filter(has_text="To decide")
    expect(to_decide).to_be_visible()
    mark.click()
    expect(author.page.get_by_role("dialog")).to_contain_text("Saved by author")
    expect(author.page.get_by_role("button", name="Approve", exact=True)).to_have_count(0)
    author.click("Close")

    director = signed_in("director")
    director.click("See the versions")
    director.click("Approve or return")
    director.page.get_by_label("Note").fill("For one year.")
    director.click("Approve")
    expect(director.notice).to_contain_text("Version 1 is in force.")

    author.page.evaluate("dispatchEvent(new Event('focus'))")
    expect(mark).to_contain_text("In force")
    expect(to_decide).to_have_count(0)
    mark.click()
    expect(author.page.get_by_role("dialog")).to_contain_text("For one year.")
    assert author.download("Signed PDF").startswith(b"%PDF")
