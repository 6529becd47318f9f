"""Reading a table that was saved in a legacy code page, which nothing in the file names.

Only Windows-1252 is ever taken without being asked for. For any other, the user is shown the likeliest code pages, each
with a few names as it reads them, and chooses with `--encoding`.
"""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.files.text import decode, unicode_text
from graphkin.text.markup import printable
from graphkin.text.words import listed


class CodePage(NamedTuple):
    """A legacy encoding: its name for the user, and the letters by which a right reading of it is known."""

    name: str
    alphabets: str
    """The letters beyond ASCII of each language that uses the page, with spaces between languages. а-я is a range."""


CODE_PAGES = {
    "cp1252": CodePage("Western", "äöüßé àâçéèêëîïôùûœ áéíñóúü áâãàçéêíóôõú àèéìòù åäæöøé"),
    "cp1250": CodePage("Central European", "ąćęłńóśźż áäčďéěíľňóôřšťúůýž áéíóöőúüű ăâîşţ čćđšž"),
    "cp1254": CodePage("Turkish", "âçğıİöşü"),
    "cp1257": CodePage("Baltic", "ąčęėįšųūž āčēģīķļņšūž äõöüšž"),
    "cp1251": CodePage("Cyrillic", "а-яё а-яєіїґ а-яђјљњћџ"),
    "cp1253": CodePage("Greek", "ά-ώ"),
    "cp949": CodePage("Korean", "가-힣"),
    "gbk": CodePage("Simplified Chinese", "一-鿿"),
    "cp932": CodePage("Japanese", "ぁ-ー々一-鿿"),
    "cp950": CodePage("Traditional Chinese", "一-鿿"),
    "cp1255": CodePage("Hebrew", "א-ת"),
    "cp1256": CodePage("Arabic", "ء-يپچژگک"),
    "cp874": CodePage("Thai", "ก-๎"),
}
"""Those in which a spreadsheet on Windows saves CSV. Of two that fit a file alike, the earlier is suggested."""
COMMON_CHARACTERS = {
    "cp949": rb"(?:[\xb0-\xc8][\xa1-\xfe])+",
    "gbk": rb"(?:[\xb0-\xd7][\xa1-\xfe])+",
    "cp932": rb"(?:[\x81-\x98][\x40-\xfc])+",
    "cp950": rb"(?:[\xa4-\xc6][\x40-\xfe])+",
}
"""Patterns for a word of everyday characters, as bytes. Nearly any two bytes are some character in these pages, but
each page keeps its everyday ones in one range."""
SAMPLE_CELLS = 300
"""How many of the cells that are not ASCII a suggestion rests on. They are read once in each code page."""
MOST_SUGGESTED = 3
"""How many code pages a message offers. Each comes with an example, so more would make it hard to read."""
EXAMPLE_CELLS = 3
LONGEST_EXAMPLE = 40
"""An example has this many cells, cut to this many characters: enough for users to know their own language."""
WORST_MISFIT = 1.0
"""The misfit of a reading that charset-normalizer rejects. Its measure of chaos runs from 0 to this."""

_BETWEEN_CELLS = rb'[,;"\t\r\n]'
"""A separator, a quote or the end of a line."""
_BETWEEN_WORDS = r"[\s!-@\[-`{-~]+"
"""Spaces, and all of printable ASCII but its letters: the `, ` of `Lee, Ann`, or the `_2 (` of `ω_2 (рад)`."""


def decode_table(content: bytes, encoding: str, is_heading: Callable[[str], object], notes: list[str]) -> str:
    """The text of a CSV file. The user's `encoding` is used only if the file is not in Unicode.

    So one flag serves two files, of which only one needs it. With no `encoding`, a file that may be Windows-1252 is
    read as that, and a note is added to `notes`. Any other is refused, with the likeliest code pages, as is one that
    the `encoding` does not fit. `is_heading` tells a known heading, which helps to find those.
    """
    text = unicode_text(content)
    if text is not None:
        return text
    if encoding:
        with suppress(UnicodeError):
            return content.decode(encoding)
        raise ProblemError(f"this is not text in {encoding}. {_advice(content, is_heading)}")
    try:
        text = decode(content)
    except ProblemError:
        if b"\0" in content:  # It is no text in any code page.
            raise
        advice = _advice(content, is_heading)
        raise ProblemError(f"this is not UTF-8, and its encoding is not known. {advice}") from None
    notes.append(_note_on_western(content, is_heading))
    return text


def _note_on_western(content: bytes, is_heading: Callable[[str], object]) -> str:
    """The note that a table is read as Windows-1252. It names a likelier code page, if one reads it otherwise."""
    sample = _sample(content)
    pages = _likely_pages(sample, is_heading)  # The likeliest first.
    if pages and sample.decode(pages[0]) != sample.decode("cp1252"):
        advice = f"It is more likely {_option(sample, pages[0])}."
    else:
        advice = "If that is wrong, give --encoding."
    return f"The table is not UTF-8, and is read as Windows-1252, as in {_example(sample, 'cp1252')}. {advice}"


def _advice(content: bytes, is_heading: Callable[[str], object]) -> str:
    """Sentences that tell the user what to do with a table that cannot be decoded, and which code pages to try."""
    sample = _sample(content)
    options = [_option(sample, page) for page in _likely_pages(sample, is_heading)[:MOST_SUGGESTED]]
    if not options:
        return "Save it as CSV in UTF-8, or name its code page with --encoding."
    likeliest, *others = options
    otherwise = f" Or it may be {listed(others, 'or')}." if others else ""
    return f"It is likely {likeliest}.{otherwise} Add the option that reads rightly, or save it as CSV in UTF-8."


def _option(sample: bytes, page: str) -> str:
    """A code page as a message offers it, with the flag that chooses it and what it makes of a table's sample.

    >>> _option("Иван".encode("cp1251"), "cp1251")
    'Cyrillic (--encoding cp1251 gives "Иван")'
    """
    return f"{CODE_PAGES[page].name} (--encoding {page} gives {_example(sample, page)})"


def _example(sample: bytes, page: str) -> str:
    """The first few cells of a table's sample as a code page reads them, in quotes, for a message."""
    cells = sample.decode(page).split("\n")[:EXAMPLE_CELLS]
    example = printable(", ".join(cells))[:LONGEST_EXAMPLE]
    return f'"{example}"'


def _sample(content: bytes) -> bytes:
    """The different cells of a CSV file that are not ASCII, one on a line. The rest say nothing of its code page."""
    cells = (cell for cell in re.split(_BETWEEN_CELLS, content) if not cell.isascii())
    different = list(dict.fromkeys(cells))
    return b"\n".join(different[:SAMPLE_CELLS])


def _likely_pages(sample: bytes, is_heading: Callable[[str], object]) -> list[str]:
    """The code pages that can read a table's sample, the likeliest first. Of those that read it alike, one is listed.

    The sample is the table's cells that are not ASCII, one on a line. Known headings count most, then words that are
    spelt as in some language, and then capitals, which names have. charset-normalizer, whose statistics need more text
    than a list of names, settles the rest.
    """
    page_of_reading: dict[str, str] = {}
    for page in CODE_PAGES:
        with suppress(UnicodeError):
            page_of_reading.setdefault(sample.decode(page), page)
    misfits = _misfits(sample, list(page_of_reading.values()))

    def rank(reading: str) -> tuple[int, float, bool, float]:
        """A key that sorts the likelier readings of the sample first."""
        headings = sum(bool(is_heading(cell)) for cell in reading.split("\n"))
        words = [word for word in re.split(_BETWEEN_WORDS, reading) if not word.isascii()]
        well_spelt = sum(_is_well_spelt(word, page_of_reading[reading]) for word in words)
        share_well_spelt = well_spelt / max(len(words), 1)
        lacks_capitals = all(word.islower() for word in words)
        return -headings, -share_well_spelt, lacks_capitals, misfits.get(reading, WORST_MISFIT)

    return [page_of_reading[reading] for reading in sorted(page_of_reading, key=rank)]


def _misfits(sample: bytes, pages: list[str]) -> dict[str, float]:
    """For each text that these code pages make of a sample, how unlike real writing charset-normalizer finds it.

    That is its chaos (odd symbols and mixed scripts) less its coherence (letters as frequent as in some language).
    """
    from charset_normalizer import from_bytes

    if not pages:
        return {}
    encodings = [codecs.lookup(page).name for page in pages]
    matches = from_bytes(sample, cp_isolation=encodings, threshold=WORST_MISFIT, enable_fallback=False)
    return {str(match): match.chaos - match.coherence for match in matches}


def _is_well_spelt(word: str, page: str) -> bool:
    """Whether a word has only the letters of one language of a code page, and capitals only where a name may.

    A word in a Latin alphabet must have a plain letter too: one that is all accents is another script misread. In
    Chinese, Japanese or Korean, it must be all everyday characters.

    >>> _is_well_spelt("Иван", "cp1251"), _is_well_spelt("Èâàí", "cp1252")
    (True, False)
    """
    if page in COMMON_CHARACTERS and not re.fullmatch(COMMON_CHARACTERS[page], word.encode(page, "replace")):
        return False
    has_inner_capital = word[1:] != word[1:].lower()
    if has_inner_capital and not word.isupper():
        return False
    for letters in CODE_PAGES[page].alphabets.split():
        is_latin = unicodedata.name(letters[0]).startswith("LATIN")
        spelling = f"(?=.*[a-z])[a-z{letters}]+" if is_latin else f"[{letters}]+"
        if re.fullmatch(spelling, word, re.IGNORECASE):
            return True
    return False
