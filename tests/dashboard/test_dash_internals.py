"""Each test fails when Dash changes a private detail that Ramplan relies on."""

import re
import tomllib
from importlib.resources import files

import dash
import flask
import pytest
from dash import Dash, Input, Output, html

from dashboard import dash_internals as internals
from tests.servers import ROOT, callback


@pytest.fixture
def app():
    app = Dash(__name__, assets_folder=str(ROOT / "assets"))
    app.layout = html.Div()
    return app


def test_only_the_installed_minor_version_is_allowed():
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    major, minor = map(int, dash.__version__.split(".")[:2])
    [ours] = [one for one in wanted if one.startswith("dash[")]
    assert re.fullmatch(rf"dash\[compress\]>={major}\.{minor}\.\d+,<{major}\.{minor + 1}", ours)


def test_the_routes_that_a_page_needs_keep_their_names(app):
    assert set(internals.NEEDED_ROUTES) <= set(app.server.view_functions)


def test_a_handwritten_component_is_sent_like_a_generated_one():
    ours = internals.HandwrittenComponent("dash_html_components", "Div", "text", id="a", title="b")
    assert ours.to_plotly_json() == html.Div("text", id="a", title="b").to_plotly_json()
    assert html.Div([ours])["a"] is ours


def test_a_property_may_share_its_name_with_an_argument():
    ours = internals.HandwrittenComponent("ramplan", "Grid", None, name="a", namespace="b")
    assert ours.to_plotly_json()["props"] == {"children": None, "name": "a", "namespace": "b"}


def test_exactly_the_two_unused_scripts_are_dropped(app):
    page = app.server.test_client().get("/").text
    sources = [
        set(re.findall(r'src="(.*?)"', text))
        for text in (page, internals.without_unused_scripts(page))
    ]
    assert sorted("polyfill" in one for one in sources[0] - sources[1]) == [False, True]
    assert not [one for one in sources[1] if "polyfill" in one or "dash_table" in one]


def test_our_hooks_run_before_dash_first_builds_the_layout(app):
    order = []
    app.config.suppress_callback_exceptions = True
    app.layout = lambda: order.append("layout") or html.Div()
    with internals.before_dash_hooks(app.server):
        app.server.before_request(lambda: order.append("ours"))
    app.server.test_client().get("/_dash-dependencies")
    assert order[:2] == ["ours", "layout"]


def test_a_posted_body_names_the_callback_that_dash_calls(app):
    for name in "ab":
        app.callback(Output(name, "reply"), Input(name, "request"))(lambda _sent, own=name: own)
    app.callback(Output("c", "x"), Output("d", "y"), Input("a", "request"))(lambda _sent: (1, 2))
    assert set(app.callback_map) >= {
        internals.output_key("c.x", "d.y"),
        internals.output_key("a.reply"),
    }
    body = callback("a", {}) | {"output": "b.reply", "outputs": {"id": "b", "property": "reply"}}
    reply = app.server.test_client().post(internals.CALLBACK_ROUTE, json=body)
    assert (internals.called_output(body), reply.json["response"]) == (
        "b.reply",
        {"b": {"reply": "b"}},
    )


def test_plotly_is_served_as_a_lasting_library(app):
    found = []
    app.server.after_request(
        lambda one: found.append(internals.requested_library(flask.request)) or one
    )
    client = app.server.test_client()
    client.get("/")
    assert client.get(f"/{internals.PLOTLY_PATH}").cache_control.max_age > 86_400
    assert found == [None, "plotly/package_data/plotly.min.js"]


def test_the_browser_code_copies_the_csrf_cookie_into_its_header(app):
    sent = app.server.test_client().get("/").text
    renderer = (files("dash") / "dash-renderer/build/dash_renderer.min.js").read_text("utf-8")
    assert all(name in sent + renderer for name in (internals.CSRF_COOKIE, internals.CSRF_HEADER))
