import pytest
from playwright.sync_api import expect

from dashboard.files.tram_history import history_file
from models.fitting.history import END, FAILURE, PLANNED
from tests.models.fitting.histories import simulated

CHOOSE = "Choose or drop a file…"
BRAKE = "Mechanizm dźwigniowy hamulca"
POLISH_EXPORT = "\r\n".join(
    [
        "Zestawienie usterek;;;",
        "",
        "Tramwaj;Element;Data;Rodzaj pracy",
        *(
            f"T{tram};{part};{13 + tram:02}.{month:02}.2024;{work}"
            for tram in range(1, 13)
            for part in (BRAKE, "Łożysko")
            for month, work in [(1, "planowa"), (3 + tram % 3, "awaria"), (8 + tram % 4, "ZGŁ")]
        ),
        "T1;Łożysko;wczoraj;awaria",
    ]
).encode("cp1250")


def test_a_windows_1250_export_becomes_a_new_cycle(visit):
    planner = visit("/failures", locale="pl")
    planner.upload("usterki.csv", POLISH_EXPORT, "Wybierz lub upuść plik…")
    dialog = planner.page.get_by_role("dialog")
    expect(dialog).to_contain_text("Windows-1250")
    expect(dialog.get_by_role("button", name="Użyj tego pliku")).to_be_disabled()
    dialog.get_by_label("ZGŁ (24)").select_option(label="Awaria")
    expect(dialog).to_contain_text("Awarie: 48.")
    assert "wczoraj" in planner.download("Pobierz pominięte wiersze").decode()
    planner.click("Użyj tego pliku")
    planner.click("Utwórz z nich nowy cykl")
    expect(planner.sentence).to_contain_text("Wykonuj obsługę co")
    expect(planner.answer).to_contain_text("Wynik wstępny")
    elements = {element["name"]: element for element in planner.value("cycle.elements")}
    assert set(elements) == {BRAKE, "Łożysko"}
    assert (elements[BRAKE]["id"], elements[BRAKE]["severity"], elements[BRAKE]["cost"]) == (
        "MD",
        0.5,
        240,
    )
    assert elements[BRAKE]["source"] == "usterki.csv; awarie: 24"
    planner.edit_cell("cycle.elements", 0, "life.mean", "99")
    expect(planner.cell("cycle.elements", 0, "source")).to_have_text("")


def test_a_chosen_family_sets_the_rate_sent_to_repair(visit):
    planner = visit("/failures")
    planner.upload("lives.csv", b"hours\n100\n200\n300\n400\n", CHOOSE)
    planner.click("Use this file")
    planner.field("failures.components.#.chosen").get_by_role("combobox").select_option(
        label="exponential"
    )
    planner.type("failures.units_in_service", "8")
    expect(planner.answer).to_contain_text("250 h")
    planner.click("As booth failures λ₁₂")
    expect(planner.box("repair.lambda12")).to_have_value("0.032")


def test_lives_in_km_do_not_join_a_cycle_in_days(visit):
    planner = visit("/cycle")
    planner.edit_cell("cycle.elements", 0, "cost", "100")
    planner.follow("Failures").upload("history.csv", history_file(), CHOOSE)
    planner.page.get_by_role("dialog").get_by_label("Lives measured in").select_option(index=1)
    expect(planner.page.get_by_role("dialog")).to_contain_text("Lives are in km")
    planner.click("Use this file")
    planner.page.get_by_role("checkbox").first.check()
    planner.page.get_by_role("checkbox", name="Relay R15").uncheck()
    planner.click("Send ticked to the cycle")
    expect(planner.notice).to_contain_text("other elements (PR) are in days")
    planner.click("Make a new cycle of them")
    expect(planner.sentence).to_contain_text("km")


def test_a_patched_part_is_switched_to_repaired_and_back_without_the_file(visit):
    words = {FAILURE: "failure", PLANNED: "planned", END: "end"}
    records = simulated(1, repaired=True)
    rows = [f"T{tram},Pads,{age:.3f},{words[kind]}" for tram, kind, age in records]
    planner = visit("/failures")
    planner.upload("h.csv", "\n".join(["Tram,Part,Age [days],Work", *rows]).encode(), CHOOSE)
    planner.click("Use this file")
    expect(planner.sentence).to_contain_text("First check whether")
    planner.click("Use what fits better")
    expect(planner.sentence).to_contain_text("Plan renewals")
    expect(planner.page.get_by_role("checkbox", name="Pads")).to_be_checked()
    reading = planner.field("failures.components.#.after_failure").get_by_role("combobox")
    reading.select_option(label="Replaced by a new one")
    expect(planner.sentence).to_contain_text("First check whether")


def test_a_file_past_the_limit_is_refused_in_sight(visit):
    planner = visit("/failures")
    planner.upload("big.csv", b"1\n" * 15_000_001, CHOOSE)
    expect(planner.notice).to_contain_text("the limit is 30 MB")


@pytest.mark.parametrize("locale", ["en", "pl"])
def test_the_element_table_downloads_and_uploads_unchanged(visit, locale):
    words = {
        "en": ("Download", "Upload…", "Use this file"),
        "pl": ("Pobierz", "Wczytaj…", "Użyj tego pliku"),
    }
    download, upload, use = words[locale]
    planner = visit("/cycle", locale=locale)
    before = planner.value("cycle.elements")
    with planner.page.expect_download() as started:
        planner.page.locator(".grid").get_by_role("button", name=download).click()
    planner.edit_cell("cycle.elements", 0, "cost", "1")
    planner.upload("elements.xlsx", started.value.path().read_bytes(), upload)
    planner.click(use)
    assert planner.value("cycle.elements") == before


@pytest.mark.parametrize("way", ["records", "elements"])
def test_numbers_in_days_do_not_live_on_in_a_cycle_in_km(visit, way):
    planner = visit("/cycle")
    planner.unfold("Open")
    planner.click("Tram depot (illustrative)")
    fleet = {"start": "2027-01-04", "vehicles": 40, "use_per_day": 1}
    planner.settled().page.evaluate(
        "(fleet) => ramplan.draft.edit([['cycle.fleet', fleet]])", fleet
    )
    if way == "records":
        lives = b"component,time [km]\nMD,9000\nMD,12000\nMD,15000\n"
        planner.follow("Failures").upload("lives.csv", lives, CHOOSE)
        planner.click("Use this file")
        planner.page.get_by_role("checkbox", name="MD").check()
        planner.click("Make a new cycle of them")
    else:
        table = b"id,family,mean [km],severity,cost\nMD,exponential,9000,0.5,60\n"
        planner.upload("elements.csv", table, "Upload…")
        planner.click("Use this file")
    expect(planner.answer).to_contain_text("the use per day is not given")
    assert planner.value("cycle.elements.0.current") is None
