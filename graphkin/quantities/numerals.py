"""The figures of a number as people write them, apart from its unit: `2,5`, `1,234.5`, `-3e-2`."""

import re

from graphkin.errors import ProblemError
from graphkin.quantities.unit_spelling import standard

LARGEST = 1e15
SMALLEST = 1e-100
"""The sizes between which a number other than zero must lie, in any unit. No real problem comes near either, and
beyond them the products of a few numbers could overflow or vanish."""
LONGEST_SHOWN = 60
"""In characters. A message quotes a user's value whole only if it is shorter, so as to stay readable."""

NUMBER = r"[-+]? ?(?:[0-9][0-9.,]*|[.,][0-9]+)(?:e[-+]?[0-9]+)?"
"""What may be a number, in standard spelling: `12`, `- 2,5`, `.5e-3`. `read_figures` judges its points and commas."""
_NUMBER_AND_UNIT = rf"({NUMBER}) ?((?:[^\W\d_]|/).*)?"
"""A unit starts with a letter or a stroke: `20 mm/s`, `20mm`, `5/s`, or just `20`."""
_LEADING_GROUP = r"[-+]?[1-9][0-9]{0,2}"
"""What comes before the first mark of thousands: the `-12` of `-12,500`."""
_AMBIGUOUS_COMMA = _LEADING_GROUP + r",[0-9]{3}"
"""`1,234`."""
_COMMAS_FOR_THOUSANDS = _LEADING_GROUP + r"((,[0-9]{3})+\.[0-9]+|(,[0-9]{3}){2,})"
"""`1,234.5`, `1,234,567`."""
_POINTS_FOR_THOUSANDS = _LEADING_GROUP + r"(\.[0-9]{3})+,[0-9]+"
"""`1.234,5`."""


def number_and_unit(raw: object) -> tuple[str, str] | None:
    """A text's number and whatever unit follows it, both in standard spelling; `None` if it is no such text.

    >>> number_and_unit("2,5 Inches"), number_and_unit("40"), number_and_unit("fast")
    (('2,5', 'in'), ('40', ''), None)
    """
    if not isinstance(raw, str):
        return None
    match = re.fullmatch(_NUMBER_AND_UNIT, standard(raw))
    return (match[1], match[2] or "") if match else None


def read_figures(text: str, where: str) -> float:
    """The value of a number that is written with a decimal point or a decimal comma, and perhaps marks of thousands.

    A lone comma is decimal, unless it could as well be grouping thousands: `1,234` is refused. `where` names the entry
    in a message.

    >>> [read_figures(text, "x") for text in ("2,5", "0,125", "1,234.5", "1.234,5")]
    [2.5, 0.125, 1234.5, 1234.5]
    """
    if "," in text:
        text = _without_thousands(text, where)
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ProblemError(f"{where}: {text} is not one number.") from None


def _without_thousands(text: str, where: str) -> str:
    """A number without the commas or points that group its thousands, as in `1,234.5` or `1.234,5`.

    Only a second comma or point can show that they do. So `1,234` is refused, in a message that starts with `where`.
    """
    if re.fullmatch(_AMBIGUOUS_COMMA, text):
        whole, part = text.split(",")
        raise ProblemError(
            f"{where}: {whole}{part} or {whole}.{part}? The comma in {text} is ambiguous: it may group thousands or be"
            " a decimal comma. Write the one that you mean."
        )
    if re.fullmatch(_COMMAS_FOR_THOUSANDS, text):
        return text.replace(",", "")
    if re.fullmatch(_POINTS_FOR_THOUSANDS, text):
        return text.replace(".", "")
    return text


def within_range(value: float, where: str) -> float:
    """Give a value back if it is zero or of a size that can be worked with. Refuse any other, and NaN."""
    if value != 0 and not SMALLEST <= abs(value) <= LARGEST:
        raise ProblemError(f"{where}: the number must be finite, and zero or from 1e-100 to 1e15 in size.")
    return value


def shown(raw: object) -> str:
    """A user's value as a message quotes it, cut short if it is long.

    A huge whole number is not written out at all, since Python refuses to write one of thousands of digits.
    """
    text = "a huge number" if isinstance(raw, int) and abs(raw) > LARGEST else repr(raw)
    return text if len(text) < LONGEST_SHOWN else text[: LONGEST_SHOWN - 4] + "…"
