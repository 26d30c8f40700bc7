from dashboard.features.failures.analysis import FAILURES
from dashboard.features.failures.fitting import refitted
from dashboard.features.failures.stored import left_out_note, read_stored
from dashboard.features.failures.tables import components_table
from models.fitting.section import Failures
from models.provenance import Selection
from tests.dashboard.workspace.helpers import import_orders


def test_the_failures_that_only_start_a_clock_are_counted_and_explained(empty_database, as_planner):
    rows = [f"{tram},2026-0{month}-10,Door,failure" for tram in ("T1", "T2") for month in (1, 3, 8)]
    import_orders("\n".join(["vehicle,date,component,status", *rows]).encode())
    lives = read_stored(Selection(name="North", basis="date"))
    failures = Failures.model_validate(refitted(lives.records, "North", {}, lives.rests_on))
    solved = FAILURES.solved(failures)
    count = FAILURES.answer(solved).figures[0]
    assert (count.label, count.text) == ("Failures at a known age", "4")
    assert "only starts its clock" in components_table(solved).note
    assert left_out_note(failures) == "Failures in the records: 6. Left out: 2."

    import_orders(b"vehicle,date,component,status\nT1,2026-09-10,Door,failure")
    assert not left_out_note(failures)


def test_the_figure_under_a_components_name_counts_only_its_failures(empty_database, as_planner):
    rows = [f"T1,2026-0{month}-10,{part},failure" for part in ("Door", "Horn") for month in "1389"]
    import_orders("\n".join(["vehicle,date,component,status", *rows]).encode())
    lives = read_stored(Selection(name="North", basis="date"))
    failures = Failures.model_validate(refitted(lives.records, "North", {}, lives.rests_on))
    count = FAILURES.answer(FAILURES.solved(failures)).figures[0]
    assert (count.text, count.hint) == ("3", "Door")
