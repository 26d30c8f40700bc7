"""The columns of the files that go into stored records, and their usual headers."""

from dataclasses import replace

from dashboard.files.records.columns import COST_ROLES, ROLE_OF
from dashboard.files.tables import ColumnRole
from dashboard.files.tables.roles import split_names
from dashboard.wording.language import N_

_TYPE = ColumnRole(
    "type",
    N_("Vehicle type"),
    split_names(
        "vehicle type, asset type, equipment type, tram type, bus type, fleet type, vehicle model",
        "vehicle class, model, series, typ pojazdu, typ tramwaju, typ wagonu, typ taboru",
        "typ autobusu, typ wozu, seria, fahrzeugtyp, baureihe",
    ),
    help=N_("Figures and fits can be narrowed to one type."),
)

ORDER_ROLES = (
    *(ROLE_OF[key] for key in ("asset", "component", "status", "date", "meter", "text")),
    replace(ROLE_OF["order"], help=N_("A later export replaces the order by it."), rare=False),
    *COST_ROLES,
    replace(ROLE_OF["downtime"], rare=False),
    *(ROLE_OF[key] for key in ("state", "censored", "start", "finish", "clock")),
    ColumnRole(
        "labour",
        N_("Labour hours"),
        split_names(
            "actlabhrs, actual labor hours, actual labour hours, actual work, actual hours",
            "labor hours, labour hours, labor hrs, man hours, work hours, labor time, labour time",
            "roboczogodziny, rbh, rbg, pracochlonnosc, praca rzeczywista, istarbeit",
            "arbeitsstunden, labor, labour, robocizna",
        ),
        rare=True,
    ),
    replace(_TYPE, rare=True),
    # A bare “Time” beside a date is found to be the time of day by its values.
    replace(ROLE_OF["time"], names=["time", "czas"], rare=True),
)

_ASSET = replace(
    ROLE_OF["asset"], names=[*ROLE_OF["asset"].names, "number", "numer", "name", "nazwa"], help=""
)
_METER = replace(
    ROLE_OF["meter"],
    names=[*ROLE_OF["meter"].names, "current meter", "current mileage", "aktualny przebieg"],
    help="",
)
_READ_ON = ColumnRole(
    "date",
    N_("Date of the reading"),
    split_names(
        "reading date, meter date, odometer date, date of reading, read on, as of, as at",
        "data odczytu, data odczytu licznika, stan na, stan na dzien, ablesedatum, date, data",
        "datum, timestamp",
    ),
)
READING_ROLES = (_ASSET, _READ_ON, _METER)
FLEET_ROLES = (
    _ASSET,
    replace(_TYPE, names=[*_TYPE.names, "type", "typ", "class"]),
    ColumnRole(
        "first_day",
        N_("In service from"),
        split_names(
            "in service from, in service since, in service, in service date, entered service",
            "commissioned, commissioning date, start up date, installdate, delivered",
            "delivery date, w eksploatacji od, eksploatacja od, w ruchu od, data wprowadzenia",
            "data wprowadzenia do eksploatacji, data przyjecia, data dostawy, data uruchomienia",
            "poczatek eksploatacji, inbetriebnahme",
        ),
    ),
    ColumnRole(
        "last_day",
        N_("In service until"),
        split_names(
            "in service until, in service to, retired, retired on, retirement date, withdrawn",
            "withdrawn on, decommissioned, out of service date, w eksploatacji do, w ruchu do",
            "eksploatacja do, data wycofania, wycofany, data kasacji, koniec eksploatacji",
            "ausmusterung",
        ),
    ),
    _METER,
    _READ_ON,
    ColumnRole(
        "daily_use",
        N_("Daily use"),
        split_names(
            "daily use, daily distance, daily mileage, daily km, km per day, km a day, km day",
            "miles per day, hours per day, use per day, km na dobe, km na dzien, km doba, km dobe",
            "km dzien, km dziennie, przebieg dobowy, przebieg dzienny, sredni przebieg dobowy",
            "km pro tag, tagesleistung",
        ),
    ),
    ColumnRole(
        "last_service",
        N_("Last service"),
        split_names(
            "last service, last service date, date of last service, last serviced",
            "last inspection, last inspection date, data ostatniego przegladu, ostatni przeglad",
            "data ostatniej obslugi, letzte wartung",
        ),
    ),
)
