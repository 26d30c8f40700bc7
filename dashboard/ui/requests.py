"""What the browser sends with a call to an operation."""

import base64
import binascii
import hashlib
from typing import Any

import flask
from pydantic import BaseModel, ConfigDict, Field, PrivateAttr

from dashboard import jobs
from dashboard.access import caller
from dashboard.dash_internals import CSRF_COOKIE
from dashboard.files.scenario_file import checked
from dashboard.ui.analysis import Analysis
from dashboard.ui.answer import AnySolved
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models import Scenario
from models.base import Json


class Request(BaseModel):
    """An operation's arguments. A button sends the whole draft; what is not named is ignored."""

    model_config = ConfigDict(frozen=True)


def owner() -> str:
    """Whose jobs and uploads this request may see: a user's, or those of a guest's browser."""
    if name := caller().name:
        return f"user:{name}"
    return "guest:" + hashlib.sha256(flask.request.cookies[CSRF_COOKIE].encode()).hexdigest()


class Origin(Request):
    """The saved version that the working scenario was opened from, if any."""

    scenario: str | None = None
    version: int | None = None


class Draft(Request):
    """The tab's working scenario, unchecked.

    `baseline` is the scenario as it was opened, if it has been edited since. `selected` has the
    selected row of each section's list.
    """

    doc: Json = Field(default_factory=dict)
    baseline: Json | None = None
    origin: Origin = Origin()
    selected: dict[str, int] = Field(default_factory=dict)

    def working_scenario(self) -> Scenario:
        return checked_on_page(self.doc)

    def working_section(self, analysis: Analysis) -> AnySolved:
        """Check and solve one section. Faults in the others do not stand in the way."""
        section = analysis.section
        inputs = checked_section(section, self.doc.get(section))
        return analysis.solved(inputs, self.selected.get(section, 0))


class UploadedFile(Request):
    name: str
    content: str

    def read(self) -> bytes:
        try:
            return base64.b64decode(self.content)
        except binascii.Error:
            raise InputError(_("The browser could not read this file.")) from None


class KeptFile(Request):
    """A file that was sent before, and that the server keeps under a token."""

    name: str
    token: str
    # Set here and never taken from the browser, since a job has no request to tell it by.
    _owner: str = PrivateAttr(default_factory=owner)

    def read(self) -> bytes:
        return jobs.read_upload(self.token, self._owner)


def checked_on_page(doc: Json) -> Scenario:
    """Validate a working scenario, naming its faults as the pages do."""
    try:
        return checked(doc, on_page=True)
    except InputError as error:
        raise InputError(_("Correct these inputs first:") + f"\n{error}") from None


def checked_section(section: str, inputs: Json | None) -> Any:
    """Validate one section of a working scenario, which must have it."""
    found = getattr(checked_on_page({section: inputs}), section)
    if found is None:
        raise InputError(_("This scenario has no inputs for this question yet."))
    return found
