"""The rows of a CSV file, whose cells may be parted by tabs, semicolons, commas or bars."""

from __future__ import annotations

import csv
import io
import re
from itertools import islice

from graphkin.errors import ProblemError
from graphkin.files.rows import HEADER_WITHIN, Row, Score, tidy_rows

SEPARATORS = "\t;,|"
"""Of two that suit a file alike, the earlier is taken: a comma may also be decimal, and a tab is seldom an accident."""
LINES_PER_ROW = 20
"""For each row that a table may have, this many lines are read. Blank lines are no rows, but they too must end."""
_STATED_SEPARATOR = r'(?i)"?sep=(.)"?[^\n]*\n'
"""The first line by which a file tells Excel its separator: `sep=;`."""


class _UnreadableLineError(ProblemError):
    """The csv module gave up at a line, as it does when an open quote makes one endless cell."""


def read_delimited(text: str, limit: int, header_score: Score) -> tuple[list[Row], str]:
    r"""The rows of a CSV text, up to `limit` and one more, and the separator that parts their cells.

    Unless the file states its separator, it is the one that makes the best header by `header_score` or, of equals, one
    that splits most rows. The one row more lets the caller tell a table that is too long. A quote that is left open is
    refused.

    >>> read_delimited("1,5;2\n3;4,5\n", 10, lambda cells: 0)
    ([Row(line=1, cells=['1,5', '2']), Row(line=2, cells=['3', '4,5'])], ';')
    """
    separators = SEPARATORS
    if stated := re.match(_STATED_SEPARATOR, text):
        separators = stated[1]
        text = "\n" + text[stated.end() :]  # A blank line in its place keeps the others' numbers.
    most_lines = LINES_PER_ROW * limit

    def merit(separator: str) -> tuple[int, bool]:
        """The score of the best header that a separator makes, and whether it splits most of the top rows."""
        try:
            top_rows = _split(text, separator, HEADER_WITHIN, most_lines)
        except _UnreadableLineError:
            return 0, False  # The least merit: no header, and no rows split.
        best_score = max((header_score(row.texts) for row in top_rows), default=0)
        split_rows = sum(len(row.cells) > 1 for row in top_rows)
        return best_score, split_rows > len(top_rows) / 2

    separator = max(separators, key=merit)
    rows = _split(text, separator, limit, most_lines)
    _check_quotes(text, rows)
    return rows, separator


def _split(text: str, separator: str, most_rows: int, most_lines: int) -> list[Row]:
    """The rows that are not blank among the first `most_lines` of a CSV text, up to `most_rows` and one more.

    The one more lets the caller tell a table that is too long. A line that cannot be read as CSV is refused.
    """
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=False)
    numbered = ((reader.line_num, cells) for cells in islice(reader, most_lines))
    try:
        return tidy_rows(numbered, most_rows)
    except csv.Error as error:
        raise _UnreadableLineError(f"line {reader.line_num}: {error}. Is a quote left open?") from None


def _check_quotes(text: str, rows: list[Row]) -> None:
    """Refuse a CSV text in which an open quote has drawn all the later lines into the last of its `rows`.

    An odd number of quotes is not enough to show that, since one may mean inches. The last row must also end more than
    a line after the row before it, and further lines must follow the last quote.
    """
    if not rows or text.count('"') % 2 == 0:
        return
    line_before = rows[-2].line if len(rows) > 1 else 0
    from_last_quote = text[text.rindex('"') :].strip()
    if rows[-1].line - line_before > 1 and "\n" in from_last_quote:
        raise ProblemError(f"a quote is left open after line {line_before}, and swallows the rest.")
