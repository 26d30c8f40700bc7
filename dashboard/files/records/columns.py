"""The columns that failure records can have."""

from dashboard.files.tables import Role
from dashboard.wording.language import N_

# Headers that can only mean the length of a life, even beside a date.
LIFE_NAMES = (
    "life, lifetime, life length, time to failure, ttf, time between failures, tbf, failure time, "
    "survival time, czas zycia, czas do awarii, czas do uszkodzenia, trwalosc"
)
# Headers that can only mean a running total.
METER_NAMES = (
    "odometer, odometer reading, odo, meter, meter reading, hour meter, reading, counter, "
    "licznik, stan licznika, odczyt, odczyt licznika"
)
DISTANCE_NAMES = "mileage, przebieg, km, kilometres, kilometers, kilometry, miles, distance"


def _role(key: str, label: str, *names: str) -> Role:
    return Role(key, label, ", ".join(names).split(", "))


ROLES = (
    _role(
        "asset",
        N_("Asset"),
        "asset, asset id, asset no, asset number, vehicle, vehicle id, vehicle no, vehicle number",
        "tram, tram no, tram id, tram number, bus, train, fleet number, fleet no, engine, machine",
        "equipment, equipment id, car, truck, locomotive, unit id, serial number, serial, system",
        "pojazd, nr pojazdu, numer pojazdu, tramwaj, nr tramwaju, wagon, nr wagonu, autobus",
        "nr taborowy, numer taborowy, nr boczny, numer boczny, obiekt, maszyna, urzadzenie, silnik",
        "zasob",
    ),
    _role(
        "component",
        N_("Component"),
        "component, component name, element, part, part name, item, subsystem, assembly",
        "komponent, podzespol, czesc, nazwa czesci, nazwa elementu, zespol, uklad",
    ),
    _role(
        "status",
        N_("Status or kind of work"),
        "failed, failure, is failure, work, kind of work, type of work, work type, work kind",
        "rodzaj pracy, rodzaj prac, typ pracy, awaria, uszkodzony, uszkodzenie, czy awaria",
        "event, event type, maintenance type, job type, order type, zdarzenie, rodzaj zdarzenia",
        "typ zdarzenia, rodzaj naprawy, rodzaj obslugi, kind, rodzaj, praca, action, czynnosc",
        "status, state, stan, outcome, result, wynik, f s, type, typ",
    ),
    _role(
        "censored",
        N_("Censored (yes means no failure)"),
        "censored, is censored, right censored, censor, censoring, cens, suspended, suspension",
        "survived, planned, cenzurowany, cenzurowane, cenzurowana, ocenzurowany, ocenzurowane",
        "cenzura, uciety, uciete, ucieta, planowa",
    ),
    _role(
        "time",
        N_("Length of life"),
        LIFE_NAMES,
        "time, times, lives, czas, czas pracy, operating time, running time, days, hours, cycles",
        "months, weeks, years, dni, godziny, cykle, miesiace, lata, t",
    ),
    _role(
        "count",
        N_("Count"),
        "count, quantity, qty, frequency, freq, number of units, n, liczba, ilosc, liczba sztuk",
        "sztuk, szt, licznosc",
    ),
    _role(
        "date",
        N_("Date"),
        "date, work date, date of work, event date, failure date, repair date, date time",
        "timestamp, data, data pracy, data zdarzenia, data awarii, data naprawy, data wykonania",
        "data wymiany, data i godzina, data i czas, date reported, reported, reported on",
        "fault date, data zgloszenia, data usterki",
    ),
    _role(
        "meter",
        N_("Meter reading"),
        METER_NAMES,
        DISTANCE_NAMES,
        "motogodziny",
    ),
    _role("age", N_("Age since new"), "age, asset age, wiek"),
    _role(
        "downtime",
        N_("Downtime"),
        "downtime, repair time, time to repair, ttr, repair duration, repair hours, outage",
        "przestoj, czas przestoju, czas naprawy, postoj, czas postoju",
    ),
    _role(
        "start",
        N_("Start of work"),
        "start, started, start time, start date, work start, repair start, poczatek, rozpoczecie",
        "data rozpoczecia, czas rozpoczecia, poczatek naprawy, od",
    ),
    _role(
        "finish",
        N_("End of work"),
        "finish, finished, finish time, end, ended, end time, end date, work end, repair end",
        "koniec, zakonczenie, data zakonczenia, czas zakonczenia, koniec naprawy, do",
    ),
)
