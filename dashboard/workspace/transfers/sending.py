"""What all transfers share."""

from dashboard.settings import address
from dashboard.ui.actions import notice
from dashboard.ui.answer import Status
from models.base import Json


def go_with_notice(section: str, text: str, status: Status = "good") -> Json:
    """Go to a section's page, and say there what was sent."""
    return {"go": address(section)} | notice(text, status)


def rounded(values: Json) -> Json:
    """Round numbers to six digits: more than any estimate has, yet they fit in a box."""
    return {
        key: float(f"{value:.6g}") if isinstance(value, float) else value
        for key, value in values.items()
    }
