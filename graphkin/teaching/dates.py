"""When responses were sent, as forms and course systems write it in any language."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from graphkin.teaching.languages import LOCALES, folded

_CLOCK = re.compile(
    r"(?<![0-9.])([0-9]{1,2}) ?(?::|h|時|时|시|\.(?=[0-9]{2}(?![0-9.])))"
    r" ?([0-9]{2})(?::([0-9]{2})(?:\.[0-9]+)?|[分분])?"
)
"""A time of day: `9:05`, `21:05:00.000`, `21h05`, `21.05`, `9時05分`. The groups are hour, minute and second."""
_ZONE = re.compile(r"(?:gmt|utc)? ?([-+])([0-9]{1,2}):?([0-9]{2})?$")
"""An offset from UTC that ends a text: `-0800`, `gmt+1`, `+05:30`. The groups are sign, hours and minutes."""
_AFTERNOON = re.compile(r"\bp ?m\b|\bμ ?μ\b|下午|午後|" + folded("오후"))
"""`pm` and its like, in a text that has been `folded`."""
_MORNING = re.compile(r"\ba ?m\b|\bπ ?μ\b|上午|午前|" + folded("오전"))
"""`am` and its like."""
_YEAR = r"(?<![0-9])2[0-9]{3}(?![0-9])"
"""`2027`, but not in `120275`."""
_DIGITS = "[0-9]+"
_DOT_AFTER_A_DIGIT = r"[0-9]\."
"""As in `16.3.2027`."""
_SPREADSHEET_DAYS = r"[0-9]{5}(\.[0-9]+)?"
"""`46462.88`: a spreadsheet keeps a time as the number of days since its epoch."""
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
ANY_YEAR = 2000
"""The year of a date that gives none. It is a leap year, so that 29 February can be read."""


class Reading(NamedTuple):
    """One way to read a column of dates. `times` has the moment that each text then stands for.

    If there are two ways, `manner` says which this is ("with the day first"), and the likelier has its `reason`.
    """

    times: Mapping[str, datetime]
    manner: str = ""
    reason: str = ""


def readings_of(column: Sequence[str]) -> list[Reading]:
    """The ways to read a column of dates, with the likelier first. A text that cannot be read is left out of them.

    There are two if each date, like 03/04, may have its day or its month first. The likelier is the one that puts the
    rows in order of time, since a form adds each response at the bottom. Failing that, it is the one whose dates lie
    closer together, since a class answers over days and not months.

    >>> [reading.manner for reading in readings_of(["03/04/2027 09:00", "04/04/2027 09:00"])]
    ['with the day first', 'with the month first']
    """
    texts = [text for text in column if text]
    months = _months_for(texts)

    def read_all(day_first: bool) -> dict[str, datetime]:
        """The moment of each text that can be read, with 03/04 taken as 3 April if `day_first`."""
        times = {text: _time(text, day_first, months) for text in set(texts)}
        return {text: time for text, time in times.items() if time}

    def is_in_order(reading: Reading) -> bool:
        """Whether the times never go back from one row to the next, when they are read in this way."""
        in_rows = [reading.times[text] for text in texts if text in reading.times]
        return in_rows == sorted(in_rows)

    def span(reading: Reading) -> timedelta:
        """The time from the earliest date to the latest, when they are read in this way."""
        return max(reading.times.values()) - min(reading.times.values())

    by_day = read_all(day_first=True)
    by_month = read_all(day_first=False)
    if by_day == by_month or len(by_day) != len(by_month):
        return [Reading(max(by_day, by_month, key=len))]
    both = [Reading(by_day, "with the day first"), Reading(by_month, "with the month first")]
    likelier, other = sorted(both, key=lambda reading: (not is_in_order(reading), span(reading)))
    if is_in_order(likelier) and not is_in_order(other):
        return [likelier._replace(reason="only then are the rows in order of time"), other]
    return [likelier._replace(reason="nothing shows which, and the dates then lie closer together"), other]


def looks_like_a_time(text: str) -> bool:
    """Whether a text has a year and a time of day, in whatever language, as "4. Mai 2027 09:00" has."""
    return bool(re.search(_YEAR, text) and _CLOCK.search(text))


def _time(text: str, day_first: bool, months: Mapping[str, int]) -> datetime | None:
    """The moment that a text such as "16 March 2027, 9:05 PM" stands for, or `None` if it cannot be read.

    `day_first` says how to take 03/04. `months` has the number of each month, by its name. A spreadsheet's count of
    days is read too, and a time with no date is put on 1 January of `ANY_YEAR`.
    """
    text = unicodedata.normalize("NFKC", text).lower()
    if re.fullmatch(_SPREADSHEET_DAYS, text):
        return _SPREADSHEET_EPOCH + timedelta(days=float(text))
    date, time_of_day = _date_and_clock(text)
    named = [months[word] for word in _words_in(date) if word in months]
    named_month = named[-1] if named else 0  # A short weekday may be spelt as a month is, and comes before it.
    has_dots = bool(re.search(_DOT_AFTER_A_DIGIT, date))  # Such a date has its day before its month everywhere.
    try:
        if not date.strip():
            return datetime(ANY_YEAR, 1, 1) + time_of_day
        year, month, day = _date(re.findall(_DIGITS, date), named_month, day_first or has_dots)
        return datetime(year, month, day) + time_of_day
    except (ValueError, OverflowError):
        return None


def _date_and_clock(text: str) -> tuple[str, timedelta]:
    """Part a text such as "3/16/27 9:05 pm" into the words of its date, and the time since midnight.

    The text is in small letters. If it ends with an offset, such as "gmt+1", the time is turned into UTC.
    """
    without_zone = _ZONE.sub("", text) if text.count(":") > 1 else text  # "+05:30" would pass for a clock.
    clocks = list(_CLOCK.finditer(without_zone))
    if not clocks:
        return text, timedelta()
    hour, minute, second = (int(part or 0) for part in clocks[-1].groups())
    before = text[: clocks[-1].start()]
    after = text[clocks[-1].end() :]
    words = folded(f"{before[-3:]} {after}")  # Chinese, Japanese and Korean put their two letters for "pm" first.
    if _AFTERNOON.search(words):
        hour = hour % 12 + 12
    elif _MORNING.search(words):
        hour = hour % 12
    time_of_day = timedelta(hours=hour, minutes=minute, seconds=second)
    if zone := _ZONE.search(after):
        offset = timedelta(hours=int(zone[2]), minutes=int(zone[3] or 0))
        time_of_day -= offset if zone[1] == "+" else -offset
        after = after[: zone.start()]
    return f"{before} {after}", time_of_day


def _date(numbers: Sequence[str], named_month: int, day_first: bool) -> tuple[int, int, int]:
    """The year, the month and the day, from the numbers of a date in the order in which they are written.

    `named_month` is the number of a month that is given by name, or 0. A year of four digits may come first; any other
    comes last, or is left out. `day_first` says how to take 03/04, unless the year comes first. It raises `ValueError`
    if there are too many or too few numbers.
    """
    values = [int(number) for number in numbers]
    year_first = bool(numbers) and len(numbers[0]) == 4
    has_year = len(values) + bool(named_month) == 3
    year = ANY_YEAR
    if has_year:
        year = values.pop(0 if year_first else -1)
    if named_month and len(values) == 1:
        month = named_month
        day = values[0]
    elif day_first and not year_first:
        day, month = values
    else:
        month, day = values
    if year < 100:
        year += 2000
    return year, month, day


def _words_in(text: str) -> list[str]:
    """The words of a date, `folded` and without its numbers: "16-Mar-2027" has only "mar"."""
    return re.sub(_DIGITS, " ", folded(text)).split()


def _months_for(texts: Sequence[str]) -> Mapping[str, int]:
    """The number of each month by its name, in the language that reads the most of some dates.

    Only a date with under three numbers needs a name, so this is empty if there is no such date.
    """
    dates = {_date_and_clock(text.lower())[0] for text in texts}
    worded = [set(_words_in(date)) for date in dates if len(re.findall(_DIGITS, date)) < 3 and _words_in(date)]
    best: Mapping[str, int] = {}
    most_read = 0
    for locale in LOCALES.split():
        if most_read == len(worded):
            break
        months = _months_in(locale)
        read = sum(not words.isdisjoint(months) for words in worded)
        if read > most_read:
            best = months
            most_read = read
    return best


def _months_in(locale: str) -> dict[str, int]:
    """The number of each month by its full and short names in one language, such as "de".

    A name of several words, as Catalan's "de març" is, goes by the last of them.
    """
    from babel.dates import get_month_names

    months: dict[str, int] = {}
    for width in ("wide", "abbreviated"):
        for context in ("format", "stand-alone"):
            for number, name in get_month_names(width, context, locale).items():
                months |= dict.fromkeys(_words_in(name.replace("’", " "))[-1:], number)
    return months
