"""The columns of an incident log, and their usual headers."""

from dataclasses import replace

from dashboard.files.records.columns import ROLE_OF
from dashboard.files.tables import ColumnRole
from dashboard.files.tables.roles import split_names
from dashboard.wording.language import N_

_CLOCK_HELP = N_("Where the time of day has a column of its own.")

ROLES = (
    ColumnRole(
        "site",
        N_("Plaza"),
        split_names(
            "site, plaza, toll plaza, toll station, site name, plaza name, site id, plaza id, plac",
            "plac poboru, plac poboru oplat, nazwa placu, ppo, spo, mpo, stacja poboru, mautstelle",
            "mautstation, mautplatz, station, stacja, standort, location, lokalizacja, obiekt",
        ),
        help=N_("Each gets its own rates."),
    ),
    ColumnRole(
        "lane",
        N_("Lane"),
        split_names(
            "lane, lane no, lane number, lane id, toll lane, booth, toll booth, booth no, pas",
            "nr pasa, numer pasa, pas ruchu, tor, nr toru, numer toru, kabina, kabina poboru",
            "nr kabiny, bramka, nr bramki, stanowisko, stanowisko poboru, spur, fahrspur, spur nr",
            "mautspur, fahrstreifen, kabine, lanes, gate",
        ),
        help=N_("An incident without a lane closes the whole plaza."),
    ),
    ColumnRole(
        "start",
        N_("Start of the incident"),
        [
            *split_names(
                "incident start, failure start, outage start, fault start, start, started",
                "started at, start date, begin, from, down from, poczatek awarii, poczatek",
                "data poczatku, data rozpoczecia, od, data od, storungsbeginn, beginn, von",
            ),
            *ROLE_OF["start"].names,
        ],
    ),
    ColumnRole(
        "finish",
        N_("End of the incident"),
        [
            *split_names(
                "incident end, failure end, outage end, fault end, finish, end, finished, ended",
                "finished at, ended at, end date, finish date, restored, resolved, to, until",
                "koniec awarii, koniec, data konca, data zakonczenia, usuniecie awarii, do",
                "data do, storungsende, ende, bis",
            ),
            *ROLE_OF["finish"].names,
        ],
        help=N_("Empty while the incident lasts."),
    ),
    ColumnRole(
        "start_clock",
        N_("Time of the start"),
        split_names(
            "start time, time from, start malfn t, godzina rozpoczecia, godzina poczatku",
            "godzina od, czas rozpoczecia, startzeit, uhrzeit beginn, uhrzeit von",
        ),
        help=_CLOCK_HELP,
        rare=True,
    ),
    ColumnRole(
        "finish_clock",
        N_("Time of the end"),
        split_names(
            "end time, finish time, time to, malfunctend t, godzina zakonczenia, godzina konca",
            "godzina do, czas zakonczenia, endzeit, uhrzeit ende, uhrzeit bis",
        ),
        help=_CLOCK_HELP,
        rare=True,
    ),
    ColumnRole(
        "date",
        N_("Date"),
        split_names("date, day, data, dzien, data awarii, datum"),
        help=N_("Where the start and the end are only times of day."),
        rare=True,
    ),
    replace(
        ROLE_OF["component"],
        names=split_names("device, equipment, component, urzadzenie, element, gerat, komponente"),
        help="",
        rare=True,
    ),
    replace(ROLE_OF["order"], help="", rare=True),
    replace(ROLE_OF["text"], help="", rare=True),
)
