"""Writing tables as CSV or XLSX. Their text may be a student's, so a spreadsheet must never take it for a formula."""

from __future__ import annotations

import csv
import io
import zipfile
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from graphkin.files.writing import extension
from graphkin.text.markup import printable

Rows = Sequence[Sequence[Any]]

FORMULA_STARTS = ("=", "+", "-", "@")
"""A spreadsheet that opens a CSV file takes a cell that starts with one of these for a formula."""
ROWS_MEASURED = 200
"""A column is made wide enough for this many rows at its top, which show well enough what it holds."""
COLUMN_MARGIN = 3
"""In characters. It is added to a column's width, since bold and wide letters need more room than digits."""
WIDEST_COLUMN = 60
"""In characters, so that one long remark does not push the other columns off the screen."""
FIXED_DATE = datetime(2000, 1, 1)
"""Every workbook bears this date, so that the same table always gives the same bytes."""


def spreadsheet(path: Path, sheets: Mapping[str, Rows]) -> bytes:
    """The content of a file of tables, as CSV or XLSX by the extension of `path`. Nothing is written to it.

    `sheets` has the rows of each table by its title, with the header first. A CSV file holds only the first table.
    """
    if extension(path, ("csv", "xlsx")) == "csv":
        return _csv(next(iter(sheets.values())))
    return _workbook(sheets)


def _csv(rows: Rows) -> bytes:
    """A table as CSV. Unless it is all ASCII it starts with a byte-order mark, which Excel needs to read UTF-8."""
    out = io.StringIO()
    csv.writer(out).writerows(map(_never_a_formula, row) for row in rows)
    text = out.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _never_a_formula(cell: object) -> object:
    """A cell for a CSV file. Text that a spreadsheet would take for a formula gets an apostrophe before it.

    >>> _never_a_formula("=A1"), _never_a_formula(-2.5)
    ("'=A1", -2.5)
    """
    if not isinstance(cell, str):
        return cell
    text = printable(cell)
    return "'" + text if text.lstrip().startswith(FORMULA_STARTS) else text


def _workbook(sheets: Mapping[str, Rows]) -> bytes:
    """An XLSX file with a tab for each table. The same tables always give the same bytes."""
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"  # The header and the first column stay in view.
        _fit_columns(sheet, rows)
        _fill(sheet, rows)
    book.properties.creator = "graphkin"
    book.properties.created = FIXED_DATE
    book.properties.modified = FIXED_DATE
    archive = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(archive, "w")).save()  # `book.save` would put in the time of writing.
    return _undated(archive)


def _fit_columns(sheet: Any, rows: Rows) -> None:
    """Make each column of an openpyxl sheet as wide as its longest cell in the top rows, within a limit."""
    from openpyxl.utils import get_column_letter

    for number, column in enumerate(zip(*rows[:ROWS_MEASURED], strict=False), 1):
        longest = max(len(str(cell)) for cell in column)
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + COLUMN_MARGIN, WIDEST_COLUMN)


def _fill(sheet: Any, rows: Rows) -> None:
    """Append rows to a write-only openpyxl sheet, the first of them in bold. Text is stored as text."""
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    bold = Font(bold=True)
    for index, row in enumerate(rows):
        cells = []
        for value in row:
            if isinstance(value, str):
                value = printable(value) or None
            cell = WriteOnlyCell(sheet, value)
            if isinstance(cell.value, str):
                cell.data_type = "s"  # Or openpyxl would store "=A1" as a formula.
            if index == 0:
                cell.font = bold
            cells.append(cell)
        sheet.append(cells)


def _undated(archive: io.BytesIO) -> bytes:
    """A compressed copy of a zip archive, without the times at which its members were written."""
    copy = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return copy.getvalue()
