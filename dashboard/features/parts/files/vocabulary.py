"""The words by which CAD libraries and distributors describe parts.

Each pattern matches whole words of a text in plain spelling.
"""

import re
from typing import Any, NamedTuple


def phrase(pattern: str) -> re.Pattern[str]:
    """Compile a pattern that matches whole words only."""
    return re.compile(rf"\b(?:{pattern})\b")


CHIPS = ("microprocessor", "pla", "memory", "digital_ic", "linear_ic")
_TRANSISTORS = ("bipolar_transistor", "fet", "thyristor")
_CONTACTS = ("connector", "connection", "socket")
_BY_LETTERS = {
    "R": ("resistor", "diode"),
    "RN RP RA RT TH NTC POT": ("resistor",),
    "RV MOV": ("resistor", "diode"),
    "VR": ("resistor", "diode", "linear_ic"),
    "PTC": ("resistor", "fuse"),
    "C": ("capacitor",),
    "L FB": ("coil",),
    "FL": ("filter", "coil"),
    "D CR VD": ("diode", "optoelectronic", "thyristor"),
    "ZD DZ TVS BR": ("diode",),
    "LED LD DS": ("optoelectronic", "lamp"),
    "Q VT": (*_TRANSISTORS, "optoelectronic", "crystal", "circuit_breaker"),
    "T TR": (*_TRANSISTORS, "transformer"),
    "U IC US": (*CHIPS, "optoelectronic", "solid_state_relay", "diode", "fet"),
    "OK OC ISO": ("optoelectronic",),
    "F FU": ("fuse", "circuit_breaker"),
    "K RL RLY": ("relay", "solid_state_relay"),
    "J P JP CN CON SV USB HDR": _CONTACTS,
    "H": (*_CONTACTS, "optoelectronic", "lamp"),
    "X XT": (*_CONTACTS, "crystal"),
    "Y XTAL": ("crystal",),
    "S SW BTN KEY": ("switch",),
}
# The kinds that a reference's letters may stand for.
LETTERED = {letter: kinds for letters, kinds in _BY_LETTERS.items() for letter in letters.split()}
# What the letters mean when nothing else speaks. Q, T, U, X and others stand for several kinds.
USUAL = {
    "R": "resistor",
    "RN": "resistor network",
    "TH": "thermistor",
    "C": "capacitor",
    "L": "coil",
    "FB": "coil",
    "D": "diode",
    "ZD": "zener",
    "DZ": "zener",
    "F": "fuse",
    "K": "relay",
    "J": "connector",
    "CN": "connector",
    "CON": "connector",
    "Y": "crystal",
    "XTAL": "crystal",
    "SW": "switch",
    "LED": "led",
}


class Term(NamedTuple):
    """Words for a kind. With `letters`, they count only beside such a reference."""

    kind: str
    words: re.Pattern[str]
    letters: tuple[str, ...]


def _term(kind: str, pattern: str, letters: str = "") -> Term:
    return Term(kind, phrase(pattern), tuple(letters.split()))


_CHIP = "U IC US VR"
_VARISTOR = r"varistors?|warystor|voltage dependent resistor|vdr"
_ISOLATOR = r"opto ?(coupler|isolator|iso)s?|photo ?couplers?|transoptor|pc8[14]7\w*"
_LED = r"light emitting diodes?|dioda (led|swiecaca)|(chip)?leds?|(chip)?led\d\w*"
_BITS_32 = r"cortex ?m\d+f?|(stm|gd|pic|efm)32\w*|atsam\w+|rp2040|lpc[145]\d{3}\w*"
_BITS_16 = r"msp430\w*|pic24\w*|dspic\w*"
_BITS_8 = r"mega\d\w*|at(mega|tiny)\w*|stm8\w*|pic1[0268]l?[fc]\w*"
WORD_LENGTHS = {32: phrase(_BITS_32), 16: phrase(_BITS_16), 8: phrase(_BITS_8)}
_ZENERS = r"bz[xtv]\d\w*|mm[135]z\w+|mmsz\w+|1n47[2-6]\d\w?"
_SUPPRESSORS = r"sm[abc]j\d\w*|p[46]ke\w+|pesd\w+|usblc6\w*"
_RECTIFIERS = r"1n(400|540|581|582)\d\w*|ss[1-5]\d\w*|mbr\w+|pmeg\w+|bat\d\d\w*"
_SWITCHING = r"(1n|ll)(4148|914)\w*|bav\d\d\w*"

# A term uses its words up, so a compound stands before the words that it is made of.
TERMS = [
    _term("solid_state_relay", r"solid state relays?|(relay )?ssr( relay)?|przekaznik polprzew\w+"),
    _term("socket", r"(ic|dip|dil|plcc|relay) sockets?|(conn )?ic dip socket|podstawka( \w+)?"),
    _term("circuit_breaker", r"circuit breakers?|cir brkr|mcb|wylacznik nadpradowy"),
    _term("fuse", r"(pp?tc )?reset(table)? fuses?( pp?tc)?|poly ?(fuse|switch)|pptc"),
    _term("fuse", r"fuses?|bezpiecznik\w*"),
    _term("diode", rf"{_VARISTOR}|(diode )?(tvs|transil)|esd (protection|suppressor)"),
    _term("optoelectronic", rf"({_ISOLATOR}).*|(ph|f)oto ?(diod[ea]|trans[iy]stor|tranzystor)s?"),
    _term("microprocessor", r"mcu|mpu|cpu|mi[ck]ro ?([ck]ontroll?er|process?or)s?"),
    _term("microprocessor", f"{_BITS_32}|{_BITS_16}|{_BITS_8}", _CHIP),
    _term("pla", r"cpld|fpga", _CHIP),
    _term("memory", r"e?eprom|[sd]ram|sdram|flash memory|pamiec"),
    _term("memory", r"flash|memory|(at)?24(c|lc|aa)\d+\w*|w25q\w+", _CHIP),
    _term("linear_ic", r"op ?amps?|operational amplifiers?|wzmacniacz operacyjny|ldo|ic reg"),
    _term(
        "linear_ic",
        r"(\w+ )?(drivers?|drvr|dvr)|amp|amplifiers?|wzmacniacz|[ck]omparators?|reg|regulators?"
        r"|stabilizator|v?ref|voltage reference|buck|boost|step (down|up)|transceivers?|txrx"
        r"|adc|dac|supervisor|charger|(load|power|pwr|analog|distribution|side) switch"
        r"|(lm|ne|tl|opa|ina|lmv)\d{2,}\w*|(ams|az|ld)1117\w*|(l|mc|ua)?7[89][lm]?\d\d[a-z]*",
        _CHIP,
    ),
    _term(
        "digital_ic",
        r"n?and gates?|[nx]?or gates?|ic gate|bramka|flip flop|shift register|rtc|real time clock"
        r"|(sn|mc)?74[a-z]{1,4}\d+\w*|cd4\d{3}\w*",
        _CHIP,
    ),
    _term("thyristor", r"thyristors?|tyrystor|tria[ck]s?|scr"),
    _term("fet", r"[np]?mos ?fets?|[np]mos|j?fets?|field effect|tranzystor polowy"),
    _term(
        "fet",
        r"[np] ch(annel)?|2n700[02]\w*|bss(84|123|138)\w*|ir[fl]\w*\d\w*|ao3\d{3}\w?|si2\d{3}\w*",
        "Q T TR VT",
    ),
    _term("bipolar_transistor", r"npn|pnp|bjt|bipolar transistors?|tranzystor bipolarny"),
    _term(
        "bipolar_transistor",
        r"darlington|bc[3-8]\d\d\w*|bd\d{3}\w*|mmbt\w+|2n(2222|2907|390[46])\w*|ss?8[05]50",
        "Q T TR VT",
    ),
    _term("optoelectronic", _LED),
    _term("diode", r"zenera?|schottky\w*|rectifiers?|prostownicz[ay]"),
    _term("diode", f"{_ZENERS}|{_SUPPRESSORS}|{_RECTIFIERS}|{_SWITCHING}", "D CR VD ZD DZ TVS U"),
    _term("optoelectronic", r"^(red|green|blue|yellow|amber|orange|white|rgb)$", "D DS LD"),
    _term("optoelectronic", r"^(czerwon|zielon|niebiesk|zolt|bial)[ay]$", "D DS LD"),
    _term("resistor", r"resistors?|^res|rezystor\w*|opornik|th?ermistors?|poten[tc][ij]omete?rs?"),
    _term("resistor", r"trimpot|trimmer|pot|ntc|ptc", "R RV VR RT TH NTC POT"),
    _term("capacitor", r"capacitors?|^cap|mlcc|kondensator\w*"),
    _term("coil", r"inductors?|fixed ind|chokes?|ferrite ?beads?|dlawik|cewka|koralik"),
    _term("coil", r"ferrite|bead|coil|ind|cmc", "L FB FL"),
    _term("transformer", r"transformers?|transformator|trafo|xfrmr|xfmr"),
    _term("crystal", r"crystals?|xtal|quartz|re[sz]onators?|kwarc\w*"),
    _term("crystal", r"^\d+( \d+)? ?[km]hz", "X XT Y XTAL Q"),
    _term("relay", r"relays?|przekaznik|contactors?|stycznik"),
    _term("connection", r"(conn )?term(inal)? ?(blocks?|blk)|screw terminals?|listwa zaciskowa"),
    _term("connector", r"connectors?|conn|(pin ?)?headers?|receptacles?|rcpt|zlacze|wtyk|goldpin"),
    _term(
        "connector",
        r"(pin ?)?sockets?|gniazdo|jack|plug|pinhd|usb|rj\d\d|jst|molex|d ?sub|hdr",
        "J P JP CN CON SV USB HDR H X",
    ),
    _term("switch", r"(tactile |toggle |dip )?switch(es)?|push ?buttons?|przycisk|przelacznik"),
    _term("switch", r"sw|button|tact(ile)?", "S SW BTN KEY"),
    _term("filter", r"filter|filtr", "FL"),
]
# These yield to any closer word: an LED is a diode too, and a MOSFET a transistor.
BROAD_TERMS = [
    _term("diode", r"diodes?|dioda"),
    _term("bipolar_transistor", r"transistors?|tranzystor"),
]

# Things that have no kind here, though their names may hold a kind's: “fuse holder”.
OTHER_THINGS = phrase(
    r"(fuse ?)?(holders?|clips?)|fuse block|oprawka|uchwyt|gniazdo bezpiecznik\w*|covers?|knobs?"
    r"|(switch|button) cap|^heat ?sink|^radiator|light ?pipe|spacer|igbt|photo ?resistor|ldr"
    r"|fotorezystor|super ?cap\w*|edlc|osc|oscillators?|tcxo|generator|buzzer|valve|zawor"
    r"|elektrozawor|liquid crystal|lcd|oled|segment|ws28\d\d\w*|sk68\d\d\w*|encoder|enkoder"
    r"|solder ?jumper|net ?tie|spark gap|gas discharge"
)
# So are these, unless a reference confirms the kind: “J1, board-to-board connector”.
WHOLES = phrase(
    r"modules?|modul|boards?|plytka|kit|assembly|unit|bank|strip|panel|box|cables?|kabel|przewod"
    r"|harness|sensors?|czujnik|suppl(y|ies)|zasilacz|controllers?|sterownik|drivers?|display"
    r"|wyswietlacz|ethernet|network switch|fan|wentylator|batter(y|ies)|bateria|antenna|antena"
    r"|motor|pump|screws?|nut|bolt|bracket|tester|housing|socket"
)
MODULES = phrase(r"modules?|modul|breakout|arduino|nucleo")

_CHIP_SIZE = (
    r"sm[dt]|chip|[a-z]{0,4}(01005|0201|0402|0603|0805|1206|1210|1812|2010|2512)([a-z]\w*)?"
    r"|(res|cap)c\d{4}\w*"
)
_TYPES = {
    "resistor": {
        "RTH": r"th?ermistors?|ntc|ptc|temperature dependent",
        "RJ": r"trimmer|trimpot|trim|montazowy",
        "RV": r"poten[tc][ij]omete?rs?|pot|variable",
        "RZ": r"networks?|array|pack\d*|drabinka",
        "RW": r"wire ?wound|ww|drutowy",
        "RC": r"carbon comp\w*",
        "RM": _CHIP_SIZE,
        "RN": r"film|metalizowany",
    },
    "capacitor": {
        "CV": r"trimmer|trymer",
        "CSR": r"tant|tantal\w*|case [a-e] \d{4}",
        "CU": r"alum|alumini?um|elec|elect|electrolytic|elektroli\w+|elko|radial can|cpol\w*"
        r"|(?<!non )(?<!un )polari[sz]ed|cp radial|cp axial|smd bd\d+",
        "CFR": r"film|foliowy|polyester|polypropylene|(mk[spt]|fk[sp])\d*",
        "CM": r"mica|mikowy",
        "CDR": rf"mlcc|{_CHIP_SIZE}",
        "CK": r"cer|ceramic|ceramiczny|[xy][5-8][rsv]|np0|c0g",
    },
    "diode": {
        "suppressor": rf"{_VARISTOR}|tvs|transil|esd|suppressor|{_SUPPRESSORS}",
        "zener": rf"zenera?|{_ZENERS}",
        "fast_recovery": r"fast recovery|ultra ?fast",
        "rectifier": rf"schottky\w*|rect|rectifiers?|prostownicz[ay]|{_RECTIFIERS}",
        "switching": rf"switching|{_SWITCHING}",
    },
    "bipolar_transistor": {"power": r"(?<!low )power|mocy|to ?(220|247|263|3p)\w*|d2?pak"},
    "fet": {"jfet": r"jfets?", "mosfet": r"[np]?mos( ?fets?)?"},
    "optoelectronic": {
        "isolator_transistor": _ISOLATOR,
        "phototransistor": r"(ph|f)oto ?(transistor|tranzystor)s?",
        "photodiode": r"(ph|f)oto ?diod[ea]s?",
        "infrared_led": r"infrared|ir|podczerw\w+",
        "led": ".+",
    },
    "memory": {
        "eeprom": r"eeprom|flash|(at)?24(c|lc|aa)\d+\w*|w25q\w+",
        "prom": r"eprom",
        "dram": r"s?dram",
        "sram": r"sram",
    },
    "transformer": {"pulse": r"pulse|lan|ethernet", "audio": r"audio", "rf": r"rf|balun"},
    "relay": {"contactor_solenoid": r"contactors?|stycznik", "dry_circuit_reed": r"reed"},
    "switch": {
        "dip": r"dip",
        "reed": r"reed|kontaktron",
        "limit": r"limit|krancow\w+",
        "rotary": r"rotary|obrotowy",
        "rocker": r"rocker",
        "toggle": r"toggle",
        "pushbutton": r"push|(push)?buttons?|tact(ile)?|przycisk",
    },
    "connector": {
        "coaxial": r"coax(ial)?|sma|bnc|u fl|mmcx",
        "telephone": r"rj\d\d|8p8c|6p[246]c|mod jack",
        "card_edge": r"card edge|edge card",
        "circular": r"circular",
    },
    "connection": {"terminal_block": ".+"},
    "socket": {"relay": r"relay|przekaznik\w*"},
}


def type_in(kind: str, text: str) -> dict[str, Any]:
    """The first of the kind's types that the text, in plain spelling, has a word for."""
    key = "size" if kind == "bipolar_transistor" else "style"
    types = _TYPES.get(kind, {})
    return next(({key: code} for code, words in types.items() if phrase(words).search(text)), {})
