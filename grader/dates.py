"""Dates as a sheet's header and Moodle write them, and lateness."""

from __future__ import annotations

import re
from datetime import datetime, time, timedelta
from functools import lru_cache
from math import ceil

_MONTHS = (
    *("янв|jan", "фев|feb", "мар|mar", "апр|apr", "ма[йя]|may", "июн|jun"),
    *("июл|jul", "авг|aug", "сен|sep", "окт|oct", "ноя|nov", "дек|dec"),
)
_DATES = [
    re.compile(pattern)
    for pattern in (
        r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)",
        r"(?<![\d.])(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4}|\d\d)(?!\d)",
        r"(?<!\d)(?P<day>\d\d?)»? (?P<month>[^\W\d]{3,})[.,]? (?P<year>\d{4})",
        r"(?P<month>[a-z]{3,})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
    )
]
_TIME = re.compile(r"(?<!\d)(\d\d?):(\d\d)(?::\d\d)? ?([ap]m)?")


@lru_cache(maxsize=64)
def read_moment(text: str) -> datetime | None:
    """A date with no time stands for that day's end. None unless the text has one date, with its year."""
    plain = " ".join(text.casefold().split())
    dates, clock = [found for pattern in _DATES for found in pattern.finditer(plain)], _TIME.search(plain)
    if len(dates) != 1:
        return None
    year, month, day = dates[0].group("year", "month", "day")
    named = (number for number, start in enumerate(_MONTHS, 1) if re.match(start, month))
    try:
        date = datetime(int(year) + 2000 * (len(year) == 2), next(named, None) or int(month), int(day))
    except ValueError:
        return None
    if clock is None:
        return datetime.combine(date, time.max)
    hours = int(clock[1]) % 12 + 12 * (clock[3] == "pm") if clock[3] else int(clock[1])
    return date + timedelta(hours=hours, minutes=int(clock[2]))


def days_late(sent: datetime | None, due: str) -> int | None:
    """A day that is begun counts whole."""
    if sent is None or (deadline := read_moment(due)) is None:
        return None
    return max(0, ceil((sent.replace(second=0, microsecond=0) - deadline) / timedelta(days=1)))
