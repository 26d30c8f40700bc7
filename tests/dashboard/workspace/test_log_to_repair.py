import json

import pytest

from dashboard.cli import main
from dashboard.features.repair.analysis import REPAIR
from dashboard.features.repair.examples import motorway_plaza
from dashboard.features.repair.findings.log import sites_table
from dashboard.features.repair.log_dialogs import ask_for_split
from dashboard.files.scenario_file import checked, document
from dashboard.wording.problems import InputError
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.transfers import log_to_repair as sending
from dashboard.workspace.transfers.update_from_records import updated_scenario
from models.records.rates import watch_sites
from models.repair import Repair
from tests.incident_logs import PLAZA, log_file, records_of, simulated, three_plazas

LONG = simulated("Long", PLAZA, 20_000, seed=3)
NEVER_DOWN = [("Calm", "1", 4000 * at, 4000 * at + 2) for at in range(1, 5)]
OPERATIONS = {
    "log-to-repair": (sending.send_log, sending.WatchRequest),
    "site-to-repair": (sending.send_site, sending.SiteRequest),
}


def answered(commands, doc, **answers):
    """Submit the dialog that the commands open."""
    dialog = commands["ask"]
    (action,) = dialog["actions"]
    work, request = OPERATIONS[action["operation"]]
    answers = {one["key"]: one["value"] for one in dialog["entries"]} | answers
    return work(request.model_validate({"doc": doc, "answers": answers, **action["args"]}))


def sent(incidents, doc=None, **answers):
    dialog = ask_for_split(watch_sites(records_of(incidents)), "log.csv", {})
    return answered(dialog, doc or {}, **{"c": "80"} | answers)


def doc_of(commands):
    edits = dict(commands["edit"])
    return {"repair": edits["repair"], "from_example": {"repair": edits["from_example.repair"]}}


def solved(commands):
    return REPAIR.solved(Repair.model_validate(doc_of(commands)["repair"]))


@pytest.mark.parametrize("c", ["30", "87,5 %"])
def test_whatever_the_split_the_model_gives_the_observed_availability(c):
    found = solved(sent(LONG, c=c))
    observed = 1 - sum(end - start for *_, start, end in LONG) / (LONG[-1][3] - LONG[0][2])
    assert found.results.steady.full == pytest.approx(observed, rel=1e-5)
    assert found.results.sites[0].observed == pytest.approx(observed, rel=1e-5)
    assert found.inputs.mu32 * (1 - found.inputs.c) == pytest.approx(PLAZA["repair32"], rel=0.3)


@pytest.mark.parametrize("c", ["", "0", "100", "0.8", "most"])
def test_a_split_that_is_not_strictly_inside_or_may_be_a_fraction_is_refused(c):
    with pytest.raises(InputError, match="today's split C in per cent"):
        sent(LONG, c=c)


def test_the_ranking_agrees_with_the_answer_and_its_mttr_just_meets_the_target():
    found = solved(sent(LONG + NEVER_DOWN, required="95"))
    worst, calm = found.results.sites
    assert worst.best_c == pytest.approx(found.results.best.c, abs=1e-4)
    rate = 1 / worst.common_mttr.hours
    alike = found.inputs.model_copy(
        update={"mu21": rate / 0.8, "mu31": rate / 0.8, "mu32": rate / 0.2}
    )
    assert REPAIR.solve(alike).steady.full == pytest.approx(0.95)
    assert (calm.name, calm.best_c) == ("Calm", None)


def test_plazas_are_ranked_without_typing_a_split_and_no_split_changes_the_ranking():
    # Of 1,000 hours, Slow is out for 2 × 50 and Quick for 2 × 5.
    log = [("Slow", "1", 0, 50), ("Slow", "", 950, 1000)]
    log += [("Quick", "1", 100, 105), ("Quick", "", 200, 205)]
    dialog = ask_for_split(watch_sites(records_of(log)), "log.csv", {})
    found = solved(answered(dialog, {}, required="95"))
    rows = [row[:6] for row in sites_table(found).rows]
    # 900 hours between two faults allow 450 × 5 / 95 hours for each.
    assert rows[0] == ["1", "Slow", "90", "not met", "50", "23.6"]
    assert rows[1][:5] == ["2", "Quick", "99", "met", "5"]
    assert rows == [row[:6] for row in sites_table(solved(sent(log, required="95"))).rows]
    answer = REPAIR.answer(found)
    assert answer.sentence.startswith("Slow is the worst of 2 plazas: in full service 90")
    assert " ".join(answer.detail.split()).endswith("23.6 h on average. Today it takes 50 h.")
    assert any("Today's split is taken as 50" in text for text in answer.warnings)
    best = REPAIR.answer(solved(answered(dialog, {}, required="95", site="Quick")))
    assert best.warnings[0] == "Other plazas below the target: Slow."


def test_no_example_value_stays_unmarked():
    doc = doc_of(sent(LONG, {"repair": motorway_plaza()}))
    assert not doc["repair"].keys() & {"costs", "traffic", "required", "note"}
    assert not left_over(doc, "repair").paths

    edited = motorway_plaza()
    edited["costs"] = edited["costs"] | {"down_hour": 7}
    doc = doc_of(sent(LONG, {"repair": edited}))
    assert doc["repair"]["costs"]["down_hour"] == 7
    assert ("repair", "costs", "repair21") in left_over(doc, "repair").paths


def test_rates_out_of_a_state_never_entered_are_asked_for_and_unseen_ones_are_named():
    doc = doc_of(sent(LONG + NEVER_DOWN, required="99.9"))
    asked = sending.send_site(sending.SiteRequest(doc=doc, site="Calm"))
    assert [one["key"] for one in asked["ask"]["entries"]] == ["repair31", "repair32"]
    with pytest.raises(InputError, match="number of hours"):
        answered(asked, doc, repair31="10", repair32="1,000")
    found = solved(answered(asked, doc, repair31="10", repair32="2,5"))
    repair = found.inputs
    assert (repair.lambda13, repair.lambda23, repair.mu31, repair.mu32) == (0, 0, 0.1, 0.4)
    answer = REPAIR.answer(found)
    assert answer.sentence.startswith("Calm: ")
    assert found.results.met
    assert answer.verdict.status == "warning"
    # 3.689 events in the 8 degraded hours.
    assert any("never seen" in text and "0.461" in text for text in answer.warnings)


def test_a_plaza_that_never_failed_while_degraded_is_not_advised_to_stay_degraded():
    rates = PLAZA | {"lambda23": 0, "repair32": 0.02}
    assert solved(sent(simulated("A", rates, 20_000, seed=3))).results.with_stopgaps is None


def test_a_long_log_can_confirm_a_target():
    assert REPAIR.answer(solved(sent(LONG, required="70"))).verdict.status == "good"


def test_a_scenario_with_a_log_is_of_format_2_and_its_report_is_written(tmp_path):
    doc = document(checked(doc_of(sent(LONG + NEVER_DOWN))))
    assert doc["format"] == 2
    (tmp_path / "s.json").write_text(json.dumps(doc))
    assert main(["report", str(tmp_path / "s.json"), "-o", str(tmp_path / "r.xlsx")]) == 0


def test_the_command_gives_the_same_from_a_file_and_from_stored_records(tmp_path, capsys):
    (path := tmp_path / "log.csv").write_bytes(three_plazas())
    assert main(["records", "import", "Three plazas", str(path)]) == 0
    printed = []
    for source in ([str(path)], ["--records", "Three plazas"]):
        capsys.readouterr()
        assert main(["rates", *source, "--from", "2025-02-01", "--to", "2025-02-28"]) == 0
        printed.append(json.loads(capsys.readouterr().out))
    assert printed[0] == printed[1]
    for site in printed[0]["sites"]:
        assert sum(site["hours"].values()) == pytest.approx(28 * 24)


def test_an_update_follows_the_stored_log_and_keeps_a_typed_rate(tmp_path):
    def imported(incidents):
        (tmp_path / "log.csv").write_bytes(log_file(incidents))
        assert main(["records", "import", "Growing log", str(tmp_path / "log.csv")]) == 0

    imported(LONG[:300])
    dialog = sending.read_stored_log(sending.DialogRequest(answers={"name": "Growing log"}))
    repair = doc_of(answered(dialog, {}, c="80"))["repair"] | {"mu31": 0.5}
    imported(LONG[200:])
    updated = updated_scenario(checked({"repair": repair}), "Growing log")[0].repair
    assert updated.lambda12 == solved(sent(LONG)).inputs.lambda12 != repair["lambda12"]
    assert (updated.mu31, updated.rests_on.latest_import) == (0.5, 2)
