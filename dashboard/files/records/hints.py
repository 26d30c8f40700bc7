"""What the words in an unknown header suggest. A word that ends in * stands for its beginning."""

import re

from dashboard.files.tables.roles import name_and_unit


def _pattern(*lists: str) -> re.Pattern[str]:
    words = " ".join(lists).replace("*", r"\w*").split()
    return re.compile(rf"\b(?:{'|'.join(words)})\b")


ASSET = _pattern(
    "asset* vehicle* unit* machine* equip* engine* tram* bus* car* truck* train* loco* fleet id",
    "tag device* system* serial* pojazd* wagon* wo[zs]* maszyn* urzadz* obiekt* tabor* fahrzeug*",
)
KIND = _pattern(
    "type* class* categor* kind code* incident* event* cause* reason* mode status* state* work*",
    "job* activity action* outcome result flag rodzaj* typ* kategori* kod* klas* przyczyn* powod*",
    "zdarzen* stan art grund",
)
COUNT = _pattern(
    "count* cnt number num qty quantit* amount freq* units items pieces pcs parts cases weight*",
    "many n failures awarie liczb* ilos* ile sztuk* szt anzahl* stuck* menge",
)
FAILURE_COUNT = _pattern("fail* events? deaths? awari* uszkodz* ausfall*")
SURVIVOR_COUNT = _pattern("cens* suspen* surviv* withdrawn removed cenzur* uciet* sprawn*")
ENTRY = _pattern(
    "entry enter* start* begin* initial* first from since install* trunc* age left t0 onset prior",
    "wiek poczat* wejsci* od eintritt* anfang*",
)
UPPER = _pattern("upper right found detect* next until to end stop gorn* wykry* stwierdz* do bis")
MEASURE = _pattern(
    "time* life* age hours? days? km miles? mileage cycles? duration czas* godzin* dni przebieg*",
    "zeit* stunden tage dauer",
)
RUNNING_TOTAL = _pattern("cumul* accumul* total running since skumul* narastaj* laczn* kumul*")
PLACE = _pattern(
    "line location site* plant position halle? station linia lokalizacja miejsce hala stanowisko",
    "standort",
)
DONE = _pattern(
    "done complet* finished closed executed performed erledigt abgeschlossen wykonan* zakoncz*",
    "zamkni* zrealiz*",
)
NOT_DONE = _pattern(
    "cancel* void* delet* rejected open pending storn* losch* anulow* usuni* otwart*"
)
# Words in a column's values that mark it as naming components.
PARTS = _pattern(
    "brake* door* wheel* axle* bogie* pantograph* engine* motor* gear* pump* valve* bearing*",
    "compressor* batter* tyres? tires? hamul* drzwi kol[ao]* wozk* wozek pantograf* silnik* pomp*",
    "zawor* lozysk* sprezark* brems* turen tur lager ventil*",
)
# Facts about a row that say nothing of a life, of its asset or of the kind of work.
ASIDE = _pattern(
    "cost* price* value total* eur pln usd gbp zl labou?r actlab* actmat* year* weekday day month",
    "week shift temp* volt* load stress pressure speed humidity line route direction bound",
    "location site* depot* garage plant workctr cent(?:er|re) priorit* technician mechanic",
    "operator driver user author by vendor supplier manufacturer maker? model batch lot colou?r",
    "delay gap row index lp koszt* cena wartosc* rok dzien miesiac zmiana linia trasa kierunek",
    "lokalizacja miejsce zajezdni* priorytet mechanik wykonawca kierowca motorniczy producent",
    "dostawca partia kosten preis jahr werk arbpl position halle? hala pozycja pora hersteller",
    "lieferant schicht melder standort zglaszajacy reporter team crew brygada floor room bay",
)
COST = _pattern("cost* koszt* kosten amount spend")
ESTIMATE = _pattern("plan* est* budget* szacow* szacunk* gepl*")
IDENTIFIER = _pattern("id no nr serial* ref* key code numer kod")
# Dates that are never when the work was done.
OTHER_DATE = _pattern(
    "chang* modif* updat* due next deadline plan* sched* targ* status* export* print* warrant*",
    "built invoic* faktur* purchas* zmian* modyfik* termin* nastepn* produkcj* geandert",
)

_NO_FAILURE = _pattern(
    "prevent* prewenc* planned plan scheduled sched routine periodic proactive pm ppm surviv*",
    "suspen* susp working running alive ok good healthy intact operational planow* zaplanow*",
    "zapobieg* profilakt* okresow* sprawn* dziala* geplant* vorbeug* planmassig* praventiv*",
)
_FAILURE = _pattern(
    "fail* fault* break* broke* correct* cm emergenc* reactive defect* damaged dead died awari*",
    "awaryjn* uszkodz* usterk* zepsu* ausfall* ausgefallen storung* defekt*",
)
_NEGATION = re.compile(
    r"\b(?:(?:not|non|no|nie|bez|nicht|without) |un|non|nie|bez)(?=\w{2})| ?(?:free|frei)\b"
)
_FILLERS = re.compile(
    r"\b(?:is|was|has|still|flag|ind|indicator|y|n|yes|maintenance|work|job|order|replacement"
    r"|czy|obsluga|naprawa|wymiana|praca|ist)\b"
)


def suggests(header: str, hint: re.Pattern[str]) -> bool:
    """Whether the header's name has one of the hint's words."""
    return bool(hint.search(name_and_unit(header)[0]))


def yes_is_failure(header: str) -> bool | None:
    """Whether a yes under this header marks a failure. None if the header does not say."""
    name = name_and_unit(header)[0].replace("yes no", "")
    for text, negated in ((_NEGATION.sub("", name), bool(_NEGATION.search(name))), (name, False)):
        failure, no_failure = bool(_FAILURE.search(text)), bool(_NO_FAILURE.search(text))
        if failure != no_failure:
            return failure != negated
    return None


def is_negated(header: str) -> bool:
    return bool(re.search(r"\b(?:not|nie|nicht)\b", name_and_unit(header)[0]))


def is_plain_flag(header: str) -> bool:
    """Whether the header says only “failed” or “planned”, in whatever words."""
    words = _FILLERS.sub("", _NEGATION.sub("", name_and_unit(header)[0])).split()
    return len(words) == 1 and yes_is_failure(header) is not None
