"""The Help page: the routine in a few steps, and the terms in plain words."""

# ruff: noqa: E501 - a table reads best with one text a line

from collections.abc import Sequence

from dash import dcc, html

from dashboard.settings import address
from dashboard.wording.language import N_, _

# The page's address and title, what to do there, and the button that does it.
Step = tuple[str, str, str, str]

# fmt: off
FIRST_TIME: list[Step] = [
    ("", N_("Overview"),
     N_("Press “{button}” and choose an export of work orders. Check how it was read."),
     N_("Start with your own file")),
    ("cycle", N_("Cycle"),
     N_("Say how grave each part's failure is, and enter any prescribed limits. Then press “{button}”."),
     N_("Make a schedule")),
    ("schedule", N_("Schedule"),
     N_("Enter the workshop's bays and hours, and upload a fleet list if you have one. Then press “{button}”."),
     N_("Forecast…")),
    ("forecast", N_("Forecast"),
     N_("See whether enough vehicles will be ready each morning. “{button}” at the top makes the decision paper."),
     N_("Report")),
    ("scenarios", N_("Scenarios"),
     N_("Press Save at the top, then “{button}”. The approver's decision will show among the versions."),
     N_("Save and send for approval")),
]
EVERY_MONTH: list[Step] = [
    ("", N_("Overview"),
     N_("Press “{button}” and choose the month's export. Orders that are already stored do no harm."),
     N_("Import the next export…")),
    ("", N_("Overview"),
     N_("Read what would change in your plan, and press “{button}”. What you typed is kept."),
     N_("Accept the update")),
    ("schedule", N_("Schedule"),
     N_("Press “{button}” for the workshop, and save the scenario."),
     N_("Print the coming month's work list")),
    ("records", N_("Records"),
     N_("Press “{button}” for the management."),
     N_("Monthly report…")),
]

_TERMS = {
    N_("The answer"): [
        (N_("Green, amber and red"), N_("Green: your own inputs meet the target. Amber: something needs checking first, and the answer says what. Red: the target is not met.")),
        (N_("Example values"), N_("Boxes tinted amber still hold an example's values, so the answer is not yet about you. Type your own, or confirm them.")),
        (N_("Scenario"), N_("The inputs of all the pages together. Each saving adds a version, and overwrites nothing.")),
        (N_("Version in force"), N_("The version that was approved last. Its figures and its PDF are kept as they were signed. A report of any other version is a draft.")),
    ],
    N_("Failures and intervals"): [
        (N_("Element"), N_("A part of the vehicle that is planned for as one, such as the brakes or the doors.")),
        (N_("Life"), N_("How long or how far a part runs before it fails. Parts that were renewed in time, or still run, count too: they lasted at least that long.")),
        (N_("Wear-out"), N_("A part wears out if old ones fail more often than new ones. Only then does renewing it early prevent failures.")),
        (N_("Severity"), N_("How grave one failure is, from a nuisance to a danger to life. The records cannot tell, so you decide.")),
        (N_("Risk"), N_("The severity, together with the share of parts that fail before their renewal. A tolerable risk can still mean many failures a year, so read both.")),
        (N_("Cycle"), N_("Intervals that fit into each other, such as 20, 60 and 120 thousand km, so that a large service includes the smaller ones.")),
        (N_("Prescribed limit"), N_("The longest interval that the maker or the law allows. Ramplan knows it only if you enter it.")),
        (N_("Thin evidence"), N_("The records hold too few failures, or no parts that old, to vouch for an interval. The plan may still make it longer than today's, which is not advised. Cycle then offers “Do not lengthen on thin evidence”.")),
    ],
    N_("The workshop and the fleet"): [
        (N_("Overdue or late"), N_("Overdue work has passed its limit already. Late work will pass it before the workshop has room.")),
        (N_("Morning cover"), N_("The share of mornings on which enough vehicles are ready. At 95 %, about 18 mornings a year are short of a vehicle or more.")),
        (N_("Availability"), N_("The share of all hours in which a vehicle is fit to run, or a plaza is in full service.")),
        (N_("Likely range"), N_("Where the figure falls in eight years out of ten. One year in ten is lower, and one higher.")),
        (N_("Margin of a forecast"), N_("How far a simulated average may be off by chance. Figures that lie within it of each other are as good as equal.")),
    ],
    N_("Studies"): [
        (N_("Repair effort, C"), N_("The share of the crews' effort that goes to full repairs. The rest goes to stopgaps, which reopen a closed plaza sooner but leave a booth out.")),
        (N_("MTTR and MTBF"), N_("The mean time that a repair takes, and the mean time between failures.")),
        (N_("Failure rate"), N_("Failures in a unit of time. 10 in a million hours is one in about 11 years for one device, and 9 a year for a hundred.")),
        (N_("Chance of finishing on time"), N_("The share of shifts in which the bays get all the vehicles done, given that bays break down too.")),
    ],
}
# fmt: on


def layout() -> html.Div:
    cards = [
        _steps(_("The first time"), FIRST_TIME),
        _steps(_("Every month"), EVERY_MONTH),
        *(_terms(_(title), terms) for title, terms in _TERMS.items()),
    ]
    method = _(
        "For the method and its limits, open “{title}” at the foot of a page.",
        title=_("How this is calculated"),
    )
    return html.Div(
        [html.H1(_("Help")), html.Div(cards, className="topics"), html.P(method)],
        className="wide manual",
    )


def _steps(title: str, steps: Sequence[Step]) -> html.Section:
    items = [
        html.Li([dcc.Link(_(page), href=address(key)), ". ", _(text, button=_(button))])
        for key, page, text, button in steps
    ]
    return html.Section([html.H2(title), html.Ol(items)], className="card")


def _terms(title: str, terms: Sequence[tuple[str, str]]) -> html.Section:
    items = [one for term, meaning in terms for one in (html.Dt(_(term)), html.Dd(_(meaning)))]
    return html.Section([html.H2(title), html.Dl(items)], className="card")
