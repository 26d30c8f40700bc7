"""How a page names whoever did something."""

from dashboard.access import caller
from dashboard.wording.formats import NOTHING
from dashboard.wording.language import _


def person(name: str | None) -> str:
    """The name to show. On one's own computer it may be only an account's, such as root."""
    if caller().personal and name == caller().name:
        return _("you")
    return name or NOTHING
