"""The frame round every page, and which address shows which page."""

from collections.abc import Callable

from dash import (
    Dash,
    Input,
    Output,
    dcc,
    get_asset_url,
    html,
    strip_relative_path,
)
from dash.development.base_component import Component
from flask import current_app, request

from dashboard.access import Role, caller
from dashboard.dash_internals import output_key
from dashboard.features.catalogue import ANALYSIS_PAGES, FLEET, STUDIES
from dashboard.files.scenario_file import MAX_SCENARIO_BYTES, document
from dashboard.settings import Settings, address, prefix
from dashboard.ui import operations
from dashboard.ui.actions import button, local_action, menu, server_action, upload
from dashboard.ui.component import Widget
from dashboard.ui.feature import INVENTED
from dashboard.ui.words import browser_words
from dashboard.wording import terms
from dashboard.wording.formats import shortened
from dashboard.wording.language import LANGUAGE_COOKIE, LANGUAGES, N_, _, language
from dashboard.workspace import (  # noqa: F401 - importing a module declares its operations
    comparison_page,
    help_page,
    library,
    long_work,
    overview,
    report_dialog,
    solving,
    transfers,
)
from dashboard.workspace.depot import invented  # noqa: F401 - it declares its operation
from dashboard.workspace.examples import EXAMPLES, FIRST_VISIT
from dashboard.workspace.scenario_files import example_draft
from models import Scenario
from models.base import Json

Page = tuple[str, Callable[[], Component]]

# The menu's groups, each with its heading and its pages by address.
_MENU: list[tuple[str, dict[str, Page]]] = [
    ("", {"": (N_("Overview"), overview.layout)}),
    (N_("The fleet"), {one.page.key: (one.page.title, one.page.layout) for one in FLEET}),
    (N_("Studies"), {one.page.key: (one.page.title, one.page.layout) for one in STUDIES}),
    (
        N_("Decisions"),
        {
            "scenarios": (N_("Scenarios"), library.layout),
            "compare": (N_("Comparison"), comparison_page.layout),
        },
    ),
    ("", {"help": (N_("Help"), help_page.layout)}),
]
PAGES = {key: page for _heading, pages in _MENU for key, page in pages.items()}


def layout() -> Widget:
    frame = [
        html.A(_("Skip to the content"), href="#page", className="skip"),
        html.Nav(html.Div(id="navigation")),
        _header(),
        html.Main(id="page", tabIndex="-1"),
    ]
    return Widget(
        "Shell",
        [
            operations.channels(),
            Widget("Router", id="router", reply=None),
            dcc.Location(id="location", refresh=False),
            html.Div(frame, className="frame"),
            Widget("Notice"),
            Widget("Ask"),
        ],
        language=language.get(),
        prefix=prefix(),
        words=browser_words(),
        lists={key: page.rows for key, page in ANALYSIS_PAGES.items() if page.rows},
        first=example_draft(FIRST_VISIT),
    )


def _header() -> html.Header:
    examples = [
        button(server_action(_(example.title), "example", name=name))
        for name, example in EXAMPLES.items()
    ]
    return html.Header(
        [
            Widget("ScenarioName", label=_("Scenario")),
            Widget("Standing"),
            Widget("Undo", label=_("Undo")),
            menu(
                _("Open"),
                button(
                    local_action(
                        _("An empty scenario"),
                        {"open": {"doc": document(Scenario()), "origin": {}}},
                    )
                ),
                button(local_action(_("A saved scenario…"), {"go": address("scenarios")})),
                upload(_("A scenario file…"), "open-file", ".json", MAX_SCENARIO_BYTES),
                html.P(_("Examples"), className="help"),
                button(server_action(_(INVENTED), "invented-depot")),
                *examples,
            ),
            button(server_action(_("Download"), "download")),
            button(server_action(_("Save"), "save-dialog")),
            button(server_action(_("Report"), "report-dialog", primary=True)),
            Widget("Languages", names=LANGUAGES, cookie=LANGUAGE_COOKIE, label=_("Language")),
            *_account(),
        ]
    )


def _account() -> list[Component]:
    settings: Settings = current_app.config["SETTINGS"]
    if settings.personal:
        return []
    who = caller()
    if who.role <= Role.GUEST:
        return [Widget("SignIn")]
    items: list[Component] = [
        html.P(f"{who.name}: {_(terms.ROLES[who.role.name.lower()])}", className="help")
    ]
    if settings.sso_header not in request.headers:
        items += [
            html.A(_("Change password"), href=address("password")),
            Widget("SignOut", label=_("Sign out")),
        ]
    return [menu(shortened(who.name, 16), *items)]


def _navigation(current: str) -> Widget:
    groups = [
        {
            "heading": _(heading) if heading else "",
            "pages": [
                {"title": _(title), "href": address(key), "current": key == current}
                for key, (title, _layout) in pages.items()
            ],
        }
        for heading, pages in _MENU
    ]
    return Widget("Navigation", logo=get_asset_url("favicon.svg"), groups=groups)


def _not_found() -> html.Div:
    link = dcc.Link(_("Overview"), href=address(""))
    return html.Div([html.H1(_("There is no page at this address.")), link], className="card empty")


def show_page(pathname: str) -> tuple[Component, Component, Json]:
    """The page at an address, the menu beside it, and a reply that shows they have arrived."""
    key = strip_relative_path(pathname) or ""
    page = PAGES[key][1]() if key in PAGES else _not_found()
    # The key keeps one page's components from being reused, state and all, for the next.
    return html.Div(page, key=key), _navigation(key), {"page": key}


def register(app: Dash) -> dict[str, Role]:
    """Set the layout and add the callbacks. Gives the role that each needs, by its output."""
    app.layout = layout
    outputs = "page.children", "navigation.children", "router.reply"
    targets = (Output(*output.partition(".")[::2]) for output in outputs)
    app.callback(*targets, Input("location", "pathname"))(show_page)
    return {output_key(*outputs): Role.GUEST} | operations.register(app)
