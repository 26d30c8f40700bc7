"""What each kind of doubt is called, what it does to the figures, and how to mend it."""

from dashboard.wording.language import N_
from models.records.quality import DoubtKind

DOUBTS: dict[DoubtKind, tuple[str, str]] = {
    "meter_falls": (
        N_("Meters that go backwards"),
        N_("Correct the reading. If the meter was replaced, leave it as it is."),
    ),
    "meter_jumps": (
        N_("Meters that jump"),
        N_("A digit too many inflates the distance and the lives. Correct the reading."),
    ),
    "duplicates": (
        N_("Orders probably entered twice"),
        N_("They agree in everything but the number, and count twice. Exclude the repeats."),
    ),
    "component_spellings": (
        N_("Components spelled in two ways"),
        N_("Their failures are split between two names. Merge those that are one component."),
    ),
    "asset_spellings": (
        N_("Vehicles spelled in two ways"),
        N_("The fleet looks larger than it is. Merge those that are one vehicle."),
    ),
    "placeholders": (
        N_("Orders on no real vehicle"),
        N_("They distort the lives. Name the vehicle, or exclude them from the totals too."),
    ),
    "negative": (
        N_("Negative costs or downtimes"),
        N_("They lower the totals. Leave a credit note as it is, and correct the others."),
    ),
    "outlying_cost": (
        N_("Unusually high costs"),
        N_("Over ten times the usual for such work. Check the decimal mark and the currency."),
    ),
    "outlying_downtime": (
        N_("Unusually long downtimes"),
        N_("Over ten times the usual for such work. Check for minutes, or an order closed late."),
    ),
    "future": (
        N_("Orders dated in the future"),
        N_("Correct the date, or exclude the order if the work is not done yet."),
    ),
    "outside_service": (
        N_("Work outside a vehicle's time in service"),
        N_("Correct the order's date or vehicle, or the vehicle's dates under Vehicles."),
    ),
    "silent": (
        N_("Vehicles not heard of for long"),
        N_("If they are gone, they flatter availability and the lives. Retire those that are."),
    ),
    "empty_months": (
        N_("Months without any order"),
        N_("An export is probably missing, so failures look rarer. Import these months."),
    ),
    "stale_meters": (
        N_("Meters not read for over 90 days"),
        N_("The distance since then is not known. Enter a reading, or import a list of them."),
    ),
    "no_component": (
        N_("Failures without a component"),
        N_("They count for the fleet, but in no component's life. Name the component."),
    ),
    "no_cost": (
        N_("Failures and renewals without a cost"),
        N_("The total cost is too low by theirs. Enter it, or import again once it is booked."),
    ),
    "no_meter": (
        N_("Failures and renewals without a meter reading"),
        N_("Lives by the meter are less certain. Enter the reading if you know it."),
    ),
}
