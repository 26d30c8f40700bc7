"""Public holidays, to be written into a schedule's days off."""

import datetime

from models.schedule.inputs import Schedule


def countries() -> list[str]:
    """The two-letter codes of the countries whose holidays are known."""
    import holidays

    return sorted(code for code in holidays.list_supported_countries() if len(code) == 2)


def public_holidays(country: str, start: datetime.date, days: int) -> list[datetime.date]:
    """Those within so many days from the start. None are known of a country not in `countries`."""
    import holidays

    end = start + datetime.timedelta(days)
    try:
        found = holidays.country_holidays(country, years=range(start.year, end.year + 1))
    except NotImplementedError:
        return []
    return sorted(date for date in found if start <= date < end)


def missing_holidays(schedule: Schedule) -> list[datetime.date]:
    """The country's holidays on which the plan would have the workshop open."""
    if not schedule.country:
        return []
    return [
        date
        for date in public_holidays(schedule.country, schedule.start, schedule.days)
        if date.isoweekday() in schedule.working_days and date not in (schedule.days_off or ())
    ]
