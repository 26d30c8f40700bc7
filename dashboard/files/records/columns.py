"""The columns that failure records can have, and their usual headers."""

from dashboard.files.tables import ColumnRole, plain
from dashboard.files.tables.roles import name_and_unit, split_names
from dashboard.wording.language import N_


def is_named(header: str, names: list[str]) -> bool:
    """Whether the header is one of these names, with or without its unit and its spaces."""
    spellings = {plain(header).replace(" ", ""), name_and_unit(header)[0].replace(" ", "")}
    return any(name.replace(" ", "") in spellings for name in names)


# Headers that can only mean the length of a life, even beside a date.
LIFE_NAMES = split_names(
    "life, lifetime, life length, time to failure, ttf, time between failures, tbf, failure time",
    "survival time, state end time, czas zycia, czas do awarii, czas do uszkodzenia",
    "trwalosc, lebensdauer",
)
# Headers that can only mean a running total.
METER_NAMES = split_names(
    "completion meter, odometer, odometer reading, odo, meter, meter reading, hour meter, reading",
    "counter, counter reading, start meter, licznik, stan licznika, odczyt, odczyt licznika",
    "zahlerstand, kilometerstand, km stand, tachostand",
)
DISTANCE_NAMES = split_names(
    "mileage, przebieg, km, kilometres, kilometers, kilometry, miles, distance, laufleistung"
)
# The dates of an order, from when its work was really done down to when it was only meant to be.
FINISHED_NAMES = split_names(
    "actual finish, actual finish date, actfinish, act finish, act finish date, actual end",
    "actual end date, actual order finish, actual completion, actual completion date",
    "completion date, completion, completed, completed at, completed on, completed date",
    "date completed, date of completion, date done, done on, done date, finished on, finished at",
    "rzeczywiste zakonczenie, rzeczywisty koniec, koniec rzeczywisty, rzecz zakonczenie",
    "rzeczywista data zakonczenia, rzecz data zakonczenia, faktyczne zakonczenie, rzecz koniec",
    "istende, istendtermin, ist ende, istende datum, erledigt am, abschlussdatum",
)
BEGUN_NAMES = split_names(
    "actual start, actual start date, actstart, act start, act start date, started at, started on",
    "rzeczywiste rozpoczecie, rzeczywisty poczatek, rzeczywista data rozpoczecia",
    "rzecz rozpoczecie, rzecz data rozpoczecia, iststart, iststarttermin, istbeginn",
)
MALFUNCTION_NAMES = split_names(
    "malfunction start, malfunct start, malf start, start of malfunction, failure start",
    "poczatek awarii, poczatek usterki, poczatek zaklocenia, storungsbeginn, ausfallbeginn",
)
CLOSED_NAMES = split_names(
    "closed on, closed at, closed date, date closed, close date, technical completion, teco date",
    "data zamkniecia, zamknieto, techn abschluss",
)
REPORTED_NAMES = split_names(
    "faildate, date reported, reported, reported on, reported at, reported date, reportdate",
    "notif date, notification date, issue date, issued at, data zgloszenia, data zawiadomienia",
    "meldungsdatum",
)
SCHEDULED_NAMES = split_names(
    "bas start date, basic start date, basic start, bscstartdate, bsc start, basic fin date",
    "basic finish date, basic finish, bsc finish, schedstart, scheduled start, schedfinish",
    "scheduled finish, scheduled date, targstartdate, target start, targcompdate, target finish",
    "req start, required start, required end, planned start, planned finish, planned date",
    "bazowa data rozpoczecia, bazowy termin rozpoczecia, podst data rozpoczecia",
    "bazowa data zakonczenia, planowany poczatek, planowana data, eckstarttermin, eckstart",
    "eckendtermin, eckende",
)
CREATED_NAMES = split_names(
    "created on, created, created at, created date, creation date, date created, entered on",
    "data wprowadzenia, data utworzenia, utworzono, utworzono dnia, erfassungsdatum, angelegt am",
)

ROLES = (
    ColumnRole(
        "asset",
        N_("Asset"),
        split_names(
            "asset, asset id, asset no, asset number, assetnum, vehicle, vehicle id, vehicle no",
            "vehicle number, vehicle name, tram, tram no, tram id, tram number, bus, bus id",
            "bus no, bus number, train, fleet number, fleet no, engine, machine, machine id",
            "equipment, equipment id, equipment no, equipment number, car, truck, locomotive",
            "unit id, unit no, unit number, pojazd, nr pojazdu, numer pojazdu, tramwaj",
            "nr tramwaju, wagon, nr wagonu, nr wozu, autobus, nr taborowy, numer taborowy",
            "nr boczny",
            "numer boczny, obiekt, maszyna, urzadzenie, nr urzadzenia, silnik, zasob, fahrzeug",
            "fahrzeugnummer, wagennummer, wagen, maschine, asset name, equipment name",
            "serial number, serial, vehicle vin, vin, license plate, nr rejestracyjny, system",
            "functional loc, functional location, func loc, floc, lokalizacja funkcjonalna",
            "lokalizacja funkc, techn platz, technischer platz, oznaczenie obiektu technicznego",
        ),
        help=N_("The vehicle or machine that the work was done on."),
    ),
    ColumnRole(
        "component",
        N_("Component"),
        split_names(
            "component, component name, comp, element, part, part name, item, subsystem, assembly",
            "komponent, podzespol, czesc, nazwa czesci, nazwa elementu, zespol, uklad, baugruppe",
            "bauteil, komponente, object part, objektteil, czesc obiektu, failurecode",
            "failure class",
        ),
        help=N_("What failed or was renewed. Each component gets a life of its own."),
    ),
    ColumnRole(
        "status",
        N_("Status or kind of work"),
        split_names(
            "failed, failure, is failure, work, kind of work, type of work, work type, work kind",
            "rodzaj pracy, rodzaj prac, typ pracy, awaria, uszkodzony, uszkodzenie, czy awaria",
            "event, event type, maintenance type, job type, order type, work order type, wo type",
            "pm type, rodzaj zlecenia, typ zlecenia, rodz zlecenia, auftragsart, notifictn type",
            "notification type, notif type, rodzaj zawiadomienia, meldungsart, zdarzenie",
            "rodzaj zdarzenia, typ zdarzenia, rodzaj naprawy, rodzaj obslugi",
            "repair priority class, maintactivtype, maintenance activity type, ih leistungsart",
            "kind, rodzaj, praca, action, czynnosc, status, state, stan, outcome, result, wynik",
            "f s, state f or s, type, typ",
        ),
        help=N_("Tells a failure from planned work, or from a part that still works."),
        by_values=True,
    ),
    ColumnRole(
        "date",
        N_("Date"),
        split_names(
            "work date, date of work, repair date, service date, replacement date, data wykonania",
            "data pracy, data naprawy, data wymiany, data realizacji, date, event date, event time",
            "failure date, date time, timestamp, data, data zdarzenia, data awarii",
            "data i godzina, data i czas, fault date, data usterki, datum",
        ),
        help=N_("When the work was really done."),
    ),
    ColumnRole(
        "meter",
        N_("Meter reading"),
        split_names(*METER_NAMES, *DISTANCE_NAMES, "motogodziny, betriebsstunden"),
        help=N_("The odometer or hour meter at the time of the work."),
    ),
    ColumnRole(
        "time",
        N_("Length of life"),
        split_names(
            *LIFE_NAMES,
            "time, times, lives, czas, czas pracy, operating time, running time, days, hours",
            "cycles, months, weeks, years, dni, godziny, cykle, miesiace, lata, t",
        ),
        help=N_("Only where each row is one life: how long the part lasted, or has so far."),
    ),
    ColumnRole(
        "text",
        N_("Description"),
        split_names(
            "description, short text, original short text, wo description, work description",
            "order description, work order description, long text, text, summary, opis",
            "krotki tekst, opis usterki, opis pracy, opis prac, opis awarii, kurztext",
            "beschreibung, service tasks, problem, notes, note, comment, comments, remarks, uwagi",
        ),
        help=N_("Free text on the work. It can be grouped into components by keywords."),
    ),
    ColumnRole(
        "state",
        N_("State of the order"),
        split_names(
            "system status, sys status, order status, order state, work order status, wo status",
            "job status, status systemu, status systemowy, status zlecenia, stan zlecenia",
            "systemstatus, auftragsstatus",
        ),
        help=N_("Open, finished or cancelled. Only finished orders count."),
        rare=True,
    ),
    ColumnRole(
        "censored",
        N_("Censored (yes means no failure)"),
        split_names(
            "censored, is censored, right censored, censor, censoring, cens, suspended, suspension",
            "survived, planned, cenzurowany, cenzurowane, cenzurowana, ocenzurowany, ocenzurowane",
            "cenzura, uciety, uciete, ucieta, planowa, bez awarii tak nie",
        ),
        help=N_("In place of a status: yes or 1 marks planned work, or a part that still works."),
        rare=True,
    ),
    ColumnRole(
        "count",
        N_("Count"),
        split_names(
            "count, quantity, qty, frequency, freq, number of units, n, liczba, ilosc",
            "number in state, liczba sztuk, sztuk, szt, licznosc, anzahl",
        ),
        help=N_("How many parts had the life in this row."),
        rare=True,
    ),
    ColumnRole(
        "survivors",
        N_("Count without a failure"),
        [],
        help=N_("In place of a status: how many more left at that time unfailed."),
        rare=True,
    ),
    ColumnRole(
        "age",
        N_("Age since new"),
        split_names("age, asset age, wiek"),
        help=N_("In place of a date: the asset's age, which rises from one record to the next."),
        rare=True,
    ),
    ColumnRole(
        "entry",
        N_("Age when first watched"),
        split_names(
            "entry, entry age, age at entry, entry time, left truncation, truncation time",
            "wiek poczatkowy, wiek wejscia, wiek na poczatku obserwacji",
        ),
        help=N_("The part's age when the records began, if it was not new then."),
        rare=True,
    ),
    ColumnRole(
        "lower",
        N_("Last seen working"),
        split_names(
            "lower, lower bound, last seen working, last seen good, last good, last inspected",
            "interval start, ostatnio sprawny, dolna granica",
        ),
        help=N_("Where failures are found at inspections: the age at the last good one."),
        rare=True,
    ),
    ColumnRole(
        "upper",
        N_("Found failed"),
        split_names(
            "upper, upper bound, found failed, first seen failed, interval end",
            "stwierdzono awarie, stwierdzono uszkodzenie, gorna granica",
        ),
        help=N_("The age at the inspection that found it failed. Empty if it still works."),
        rare=True,
    ),
    ColumnRole(
        "downtime",
        N_("Downtime"),
        split_names(
            "downtime, repair time, time to repair, ttr, repair duration, repair hours, outage",
            "breakdown duration, breakdown dur, przestoj, czas przestoju, czas naprawy, postoj",
            "czas postoju, ausfalldauer, ausfallzeit",
        ),
        help=N_("How long the asset was out of service. It gives the repair time."),
        rare=True,
    ),
    ColumnRole(
        "start",
        N_("Start of work"),
        split_names(
            *BEGUN_NAMES,
            *MALFUNCTION_NAMES,
            "start, started, start time, start date, work start, repair start, poczatek",
            "rozpoczecie, data rozpoczecia, czas rozpoczecia, poczatek naprawy, od, beginn",
        ),
        help=N_("With the end of work, it gives the downtime."),
        rare=True,
    ),
    ColumnRole(
        "finish",
        N_("End of work"),
        split_names(
            *FINISHED_NAMES,
            "malfunction end, malfunct end, malf end, end of malfunction, failure end",
            "koniec awarii, koniec usterki, koniec zaklocenia, storungsende, ausfallende",
            "finish, finished, finish time, finish date, end, ended, end time, end date, work end",
            "repair end, koniec, zakonczenie, data zakonczenia, czas zakonczenia, koniec naprawy",
            "do, ende",
        ),
        help=N_("With the start of work, it gives the downtime."),
        rare=True,
    ),
    ColumnRole(
        "clock",
        N_("Time of day"),
        split_names("time of day, clock time, notif time, godzina, godzina zgloszenia, uhrzeit"),
        help=N_("Where it stands apart from the date. It tells two incidents on one day apart."),
        rare=True,
    ),
    ColumnRole(
        "order",
        N_("Order number"),
        split_names(
            "order, order no, order number, order id, work order, work order no, work order id",
            "work order number, wo, wo id, wo no, wo number, wonum, zlecenie, nr zlecenia",
            "numer zlecenia, auftrag, auftragsnummer, notification, zawiadomienie, meldung",
        ),
        help=N_("It tells two jobs on one day apart."),
        rare=True,
    ),
)
ROLE_OF = {role.key: role for role in ROLES}

# An order's cost where no column has its total.
COST_PARTS = {
    "labour_cost": (
        N_("Cost of labour"),
        "actlabcost, actual labor cost, actual labour cost, labor cost, labour cost, labor costs, "
        "labour costs, koszt robocizny, koszty robocizny, koszt pracy, lohnkosten",
    ),
    "material_cost": (
        N_("Cost of materials"),
        "actmatcost, actual material cost, material cost, materials cost, material costs, "
        "parts cost, part cost, koszt materialow, koszty materialow, koszt materialu, "
        "koszt czesci, koszty czesci, materialy, materialkosten",
    ),
    "service_cost": (
        N_("Cost of outside services"),
        "actservcost, actual service cost, services cost, external cost, contractor cost, "
        "koszt uslug, koszt uslug obcych, uslugi obce, fremdleistungen",
    ),
    "tool_cost": (N_("Cost of tools"), "acttoolcost, actual tool cost, tool cost, koszt sprzetu"),
}

COST_ROLES = (
    ColumnRole(
        "cost",
        N_("Cost"),
        split_names(
            "acttotalcost, total actual cost, total actual costs, total act costs, totalactcosts",
            "actual total cost, actual cost, actual costs, act cost, act costs, koszt rzeczywisty",
            "koszty rzeczywiste, suma kosztow rzeczywistych, koszty rzecz, calk koszty rzecz",
            "istkosten, gesamtkosten ist, summe istkosten, total cost, total costs, cost total",
            "koszt calkowity, koszty calkowite, koszt razem, koszt laczny, suma kosztow",
            "gesamtkosten, cost, costs, order cost, repair cost, koszt, koszty, koszt zlecenia",
            "koszt naprawy, koszt netto, kosten, kwota, wartosc, wartosc netto",
        ),
        help=N_("What the work really cost, not what was planned."),
    ),
    *(
        ColumnRole(
            key, label, split_names(names), help=N_("Added up if there is no total."), rare=True
        )
        for key, (label, names) in COST_PARTS.items()
    ),
    ColumnRole(
        "currency", N_("Currency"), split_names("currency, crcy, waluta, wahrung"), rare=True
    ),
)
