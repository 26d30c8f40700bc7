"""The API's endpoints for approvals."""

from typing import Annotated, Any, Literal

from pydantic import Field, RootModel

from dashboard import store
from dashboard.access import Role, caller
from dashboard.store import approvals
from dashboard.store.approvals import Approval, Decision, Signed
from dashboard.store.scenarios import NotFoundError
from dashboard.web.endpoint import Endpoint
from dashboard.wording.language import using_language
from dashboard.workspace import signing
from models.base import Count, Document, Name, Remark


class NewApproval(Document):
    version: Count
    note: Annotated[Remark, Field(description="Needed to return a version.")] = ""
    decision: Decision = "approved"
    lang: Annotated[Literal["en", "pl"], Field(description="Of the PDF that is kept.")] = "en"
    organisation: Name = ""


class OneApproval(RootModel[Approval]):
    pass


class Approvals(RootModel[list[Approval]]):
    pass


class SignedResults(RootModel[dict[str, Any]]):
    """A result document, in the format of the release that computed it."""


def decide_on_version(body: NewApproval, key: str) -> OneApproval:
    """Approve or return a version. The answer is 403 for one's own, and 409 if it is in force."""
    name = caller().name
    if body.decision == "returned":
        return OneApproval(signing.send_back(key, body.version, name, body.note))
    with using_language(body.lang):
        return OneApproval(signing.approve(key, body.version, name, body.note, body.organisation))


def list_approvals(_query: Document, key: str) -> Approvals:
    """A scenario's approvals and returns, the newest first."""
    return Approvals(approvals.history(store.configured(), key))


def read_signed_results(_query: Document, key: str, number: str) -> SignedResults:
    """The results as they were approved."""
    return SignedResults(_signed(key, number).results)


def read_signed_report(_query: Document, key: str, number: str) -> bytes:
    """The PDF as it was approved."""
    return _signed(key, number).pdf


def _signed(key: str, number: str) -> Signed:
    if not (number.isdecimal() and len(number) < 10):
        raise NotFoundError
    database = store.configured()
    return approvals.signed(database, approvals.numbered(database, key, int(number)))


_ALL = "/scenarios/<key>/approvals"
_ONE = f"{_ALL}/<number>"
ENDPOINTS = [
    Endpoint("GET", _ALL, Role.VIEWER, list_approvals, Document, Approvals),
    Endpoint(
        "POST", _ALL, Role.APPROVER, decide_on_version, NewApproval, OneApproval, 201, long=True
    ),
    Endpoint("GET", f"{_ONE}/results", Role.VIEWER, read_signed_results, Document, SignedResults),
    Endpoint(
        "GET", f"{_ONE}/report", Role.VIEWER, read_signed_report, Document, None, formats=("pdf",)
    ),
]
