"""Reading the cells of an XLSX workbook as a person sees them in the spreadsheet."""

from __future__ import annotations

import io
import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple
from xml.etree import ElementTree

from graphkin.errors import ProblemError
from graphkin.files.rows import MOST_COLUMNS, Cell, Row, tidy_rows

MOST_UNPACKED_MEGABYTES = 100
"""A workbook is a zip archive, and a small one can unpack to more than the memory holds."""
MOST_TABS = 60
"""It leaves room for a tab for each section of a course, and bounds the time that reading takes."""
LINES_PER_ROW = 5
"""For each row that a table may have, a tab may run to this many lines, since blank lines are no rows."""

_MERGED_RANGE = rb"<(?:\w+:)?mergeCell ref=[\"']([A-Z]+[0-9]+:[A-Z]+[0-9]+)"
"""In a tab's XML: `<mergeCell ref="A2:A5"`."""
_PADDED_WITH_ZEROS = "00+"
"""A format of numbers such as `000000`, which shows the ID 1234 as 001234."""


class Tab(NamedTuple):
    """One tab of a workbook: its name, its rows that are not blank, and whether the workbook hides it."""

    name: str
    rows: list[Row]
    hidden: bool


class _Merge(NamedTuple):
    """Some merged cells: the index of their first column, from 0, and the number of their last line, from 1."""

    column: int
    last_line: int


def read_workbook(content: bytes, limit: int) -> list[Tab]:
    """Every tab of an XLSX file, with up to `limit` rows and one more, by which a tab that is too long can be told.

    A merged cell counts for each of its rows. A file that is damaged or too large is refused.
    """
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_archive(archive)
            merged = _merged_ranges(archive)
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles and extensions that it passes over.
            return _tabs(content, merged, limit)
    except (ProblemError, ImportError):  # A missing openpyxl is no fault of the file's.
        raise
    except Exception:  # A damaged workbook can fail anywhere in the zip, XML or style readers.
        raise ProblemError("this is not a workbook that can be read. Save it again as .xlsx or .csv.") from None


def _check_archive(archive: zipfile.ZipFile) -> None:
    """Refuse a workbook that is too large unpacked, and an OpenDocument file, which is a zip archive too."""
    if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_MEGABYTES * 10**6:
        raise ProblemError(f"unpacked, the workbook is over the limit of {MOST_UNPACKED_MEGABYTES} MB.")
    if "content.xml" in archive.namelist():
        raise ProblemError("this is an OpenDocument file, such as .ods. Save it as .xlsx or .csv.")


def _merged_ranges(archive: zipfile.ZipFile) -> dict[str, list[str]]:
    """The ranges of merged cells in an XLSX archive, such as "A2:A5", by the name of their tab.

    They are read from the XML itself. openpyxl gives them only by loading every cell that they cover, which has no
    bound. The workbook lists each tab with an ID, and its list of relations says which member of the archive that is.
    """
    members = {}
    for relation in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels")):
        members[relation.get("Id")] = posixpath.join("/xl", relation.get("Target", "")).lstrip("/")
    ranges = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        relation_id = next(value for key, value in sheet.attrib.items() if key.endswith("}id"))
        found = re.findall(_MERGED_RANGE, archive.read(members[relation_id]))
        ranges[sheet.get("name", "")] = [cells.decode() for cells in found]
    return ranges


def _tabs(content: bytes, merged: dict[str, list[str]], limit: int) -> list[Tab]:
    """The tabs of an XLSX file, given the ranges that are `merged` in each, with up to `limit` rows and one more.

    The file is opened twice, since openpyxl gives either the saved values of formulas or their text. A workbook with
    too many tabs is refused.
    """
    from openpyxl import load_workbook

    with_values = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    with_formulas = load_workbook(io.BytesIO(content), read_only=True, data_only=False)
    if len(with_values.worksheets) > MOST_TABS:
        raise ProblemError(f"the workbook is over the limit of {MOST_TABS} tabs.")
    tabs = []
    for values, formulas in zip(with_values.worksheets, with_formulas.worksheets, strict=True):
        lines = _lines(values, formulas, LINES_PER_ROW * limit)
        filled = _merged_cells_repeated(lines, merged.get(values.title, []))
        tabs.append(Tab(values.title, tidy_rows(filled, limit), hidden=values.sheet_state != "visible"))
    return tabs


def _lines(values: Any, formulas: Any, most_lines: int) -> Iterator[tuple[int, list[Cell]]]:
    """The number and the cells of each line of a tab. Anything past `most_lines` is refused.

    `values` and `formulas` are the same openpyxl sheet, opened once for its saved values and once for the text of its
    formulas. One column more than a table may have is read, so that one which is too wide can be told.
    """
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs state a size that is too small.
    both = zip(values.iter_rows(), formulas.iter_rows(values_only=True), strict=False)
    for line, (shown, written) in enumerate(both, 1):
        cells = [_as_shown(cell, formula) for cell, formula in zip(shown[: MOST_COLUMNS + 1], written, strict=False)]
        if line > most_lines and any(cell != "" for cell in cells):
            raise ProblemError(f"{values.title} has a cell in row {line:,}, past the limit of {most_lines:,}.")
        yield line, cells


def _merged_cells_repeated(
    lines: Iterator[tuple[int, list[Cell]]], ranges: list[str]
) -> Iterator[tuple[int, list[Cell]]]:
    """The numbered lines of a tab, with the value of each merged range ("A2:A5") repeated down its first column.

    A workbook keeps that value in the top cell alone, yet a name merged over three rows belongs to all three. A line
    that is otherwise blank stays blank.
    """
    merges = _merges_by_first_line(ranges)
    carried: dict[int, tuple[int, Cell]] = {}  # By column: the last line of its latest merge, and the value.
    for line, cells in lines:
        for column, (last_line, value) in carried.items():
            if line <= last_line and any(cell != "" for cell in cells):
                cells += [""] * (column + 1 - len(cells))
                cells[column] = value
        for merge in merges.get(line, ()):
            if merge.column < len(cells):
                carried[merge.column] = (merge.last_line, cells[merge.column])
        yield line, cells


def _merges_by_first_line(ranges: list[str]) -> dict[int, list[_Merge]]:
    """Ranges of merged cells such as "A2:A5", by the line on which they start, but for any past the last column."""
    from openpyxl.utils import range_boundaries

    merges: dict[int, list[_Merge]] = {}
    for cells in ranges:
        left, top, _, bottom = range_boundaries(cells)
        if left and top and bottom and left <= MOST_COLUMNS:
            merges.setdefault(top, []).append(_Merge(left - 1, bottom))
    return merges


def _as_shown(cell: Any, formula: object) -> Cell:
    """What an openpyxl cell shows: a number as a float, and anything else as text.

    A formula counts by the value that was saved with it; with none, it is only its text, `formula`. A whole number that
    is shown with leading zeros is an ID, and becomes text so as to keep them.
    """
    value = cell.value
    if value is None:
        return str(formula or "")
    if not isinstance(value, int | float) or isinstance(value, bool):
        return str(value)
    if re.fullmatch(_PADDED_WITH_ZEROS, cell.number_format) and value >= 0 and value == int(value):
        return str(int(value)).zfill(len(cell.number_format))
    return float(value)
