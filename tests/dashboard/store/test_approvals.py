from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import sqlalchemy as sa

from dashboard.access import Role
from dashboard.store import accounts, approvals, scenarios
from dashboard.store.backup import restore_backup, write_backup
from dashboard.store.database import Database
from dashboard.store.scenarios import ConflictError
from dashboard.store.schema import now
from dashboard.workspace.examples import EXAMPLES
from tests.machine import SAMPLES

TRAM, OTHER = EXAMPLES["tram"].scenario(), EXAMPLES["tram-pantograph"].scenario()


def approve(database, version):
    signed = approvals.Signed({"cost": version.number}, b"%PDF\0" + bytes([version.number]), "pl")
    return approvals.decide(database, version, "director", now(), "zgoda", signed)


def saved(database, *authors_and_scenarios):
    (author, scenario), *later = authors_and_scenarios
    found = [scenarios.create(database, scenario, author)]
    for author, scenario in later:
        found.append(scenarios.save(database, found[0].scenario, len(found), scenario, author))
    return found


def test_an_approval_is_superseded_and_a_return_leaves_it_in_force(database):
    first, second, third = saved(database, *[("planner", TRAM)] * 3)
    approvals.send(database, third)
    earlier = approve(database, first)
    assert [one.number for one in approvals.awaiting(database)] == [3]
    later = approve(database, second)
    approvals.decide(database, third, "director", now(), "too dear", None)
    assert (approvals.awaiting(database), approvals.in_force(database)) == ([], [later])
    assert [one.in_force for one in scenarios.history(database, first.scenario)] == [0, 1, 0]
    assert approvals.signed(database, earlier) == approvals.Signed({"cost": 1}, b"%PDF\0\1", "pl")
    for refused in (approve, approvals.send):
        with pytest.raises(ConflictError, match="in force already"):
            refused(database, second)
    assert approvals.awaiting(database) == []


def test_approvals_at_once_leave_one_in_force(database):
    versions = saved(database, *[("planner", TRAM)] * 6)
    with ThreadPoolExecutor(6) as pool:
        made = list(pool.map(lambda one: approve(database, one), versions))
    assert sorted(one.number for one in made) == [1, 2, 3, 4, 5, 6]
    last = max(made, key=lambda one: one.number)
    assert approvals.in_force(database) == [last]
    assert [one.number for one in scenarios.in_force(database)] == [last.version]


def test_a_version_stays_its_first_authors_when_another_saves_it_again(database):
    renamed = TRAM.model_copy(update={"name": "Renamed"})
    versions = saved(database, ("Żaneta", TRAM), ("jan", OTHER), ("jan", renamed), ("ewa", OTHER))
    versions.append(scenarios.create(database, TRAM, "jan", copied_from=versions[0].scenario))
    versions.append(scenarios.create(database, TRAM, "jan"))
    versions.append(scenarios.save(database, versions[0].scenario, 4, TRAM, "jan"))

    def own(name):
        return [approvals.is_own(database, one, name) for one in versions]

    assert own("żaneta") == [1, 0, 1, 0, 1, 0, 1]
    assert own("JAN") == [0, 1, 1, 1, 1, 1, 1]
    assert own("ewa") == [0, 0, 0, 1, 0, 0, 0]


def test_a_scenario_in_force_is_deleted_only_on_purpose(database):
    (version,) = saved(database, ("planner", TRAM))
    approval = approve(database, version)
    with pytest.raises(ConflictError, match="only an approver"):
        scenarios.set_deleted(database, version.scenario, True)
    assert approvals.in_force(database) == [approval]
    scenarios.set_deleted(database, version.scenario, True, even_in_force=True)
    assert approvals.in_force(database) == scenarios.in_force(database) == []
    scenarios.set_deleted(database, version.scenario, False, even_in_force=True)
    assert approvals.in_force(database) == [approval]


def test_stored_approvals_open_whole_and_are_in_a_backup(database, tmp_path):
    restore_backup(database, SAMPLES / "database-3.db")
    write_backup(database, tmp_path / "all.db")
    with closing(Database(sa.make_url(f"sqlite:///{tmp_path}/other.db"))) as copy:
        restore_backup(copy, tmp_path / "all.db")
        (approval,), (waiting,) = approvals.in_force(copy), approvals.awaiting(copy)
        returned = approvals.history(copy, approval.scenario)[0]
        signed = approvals.signed(copy, approval)
        assert accounts.by_name(copy, "approver").role == Role.APPROVER
    assert (approval.version, approval.note, waiting.number) == (1, "zgoda", 3)
    assert (returned.version, returned.decision, returned.note) == (2, "returned", "żółć")
    assert (signed.results, signed.pdf) == ({"cycle": {"rt": 2819.17}}, b"%PDF-1.7\n\0\xff")
