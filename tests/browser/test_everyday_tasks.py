"""The guide's tasks, from a first visit. The bays are in test_accessibility."""

import io

import pypdf
from playwright.sync_api import expect

FAULTS = "Fleet No.,System,Date reported\n" + "".join(
    f"{3001 + tram},{part},{2023 + month // 12}-{1 + month % 12:02}-{1 + (tram * month) % 28:02}\n"
    for tram in range(40)
    for part, months in {"Doors": 4, "Brakes": 7}.items()
    for month in range(tram % months, 36, months)
)


def test_the_contracts_mttr_leads_when_todays_repairs_are_too_slow(visit):
    planner = visit("/repair")
    planner.type("repair.lambda12", "3 weeks", 1)
    planner.type("repair.mu21", "4 hours", 1)
    planner.type("repair.required", "99.5")
    # 504 h × 0.005 / 0.995 = 2.53 h, less a little for the plaza's own failures.
    expect(planner.sentence).to_contain_text("at most 2.52 h")
    expect(planner.box("repair.c")).to_have_css("font-style", "italic")
    expect(planner.box("repair.mu21")).to_have_css("font-style", "normal")


def test_faults_become_a_cycle_and_a_page_for_the_director(visit):
    planner = visit("/failures")
    planner.upload("faults.csv", FAULTS.encode(), "Choose or drop a file…")
    planner.click("Use this file")
    planner.click("Send ticked to the cycle")
    expect(planner.notice).to_contain_text("Other elements removed: 9")
    planner.unfold("Units")
    expect(planner.box("cycle.vehicles")).to_have_value("40")
    expect(planner.answer.get_by_role("button", name="Make a schedule")).to_be_visible()

    planner.unfold("Costs")
    planner.type("cycle.cost_unit", "EUR")
    expect(planner.page.get_by_role("columnheader", name="Failure cost [EUR]")).to_be_visible()
    planner.paste(planner.cell("cycle.elements", 0, "severity"), "0.5\t90\t900\t365\n" * 2)
    expect(planner.answer).to_contain_text("for the fleet of 40")
    expect(planner.answer).to_contain_text("Provisional")
    planner.click("Confirm severities and costs")
    planner.click("Report")
    (page,) = pypdf.PdfReader(io.BytesIO(planner.download("One-page paper (PDF)"))).pages
    text = " ".join(page.extract_text().split())
    assert "What is asked for" in text
    assert "A year of the whole fleet" in text
    assert [word for word in ("Provisional", "Bays", "Parts:") if word in text] == []
