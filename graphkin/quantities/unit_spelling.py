"""One spelling for each unit and sense, however it was typed."""

import re
import unicodedata
from functools import lru_cache

_GLUED_LENGTH = "(?:mm|cm|m|in|ft)?"
_CASED = re.compile(
    rf"(?i:{_GLUED_LENGTH}(?:[nμumcdhkg]|da)?n{_GLUED_LENGTH})|Mms?|M(?i:gf?{_GLUED_LENGTH}|rads?|hz|s)"
)
"""The symbols whose case can change their meaning: those with a newton in them, and those that may start with mega."""
_SPELLINGS = [
    (re.compile(pattern), standard)
    for pattern, standard in (
        (r"[−–—‐‑]", "-"),
        (r"(?<![0-9.,^])([1-9][0-9]{0,2}) ([0-9]{3})(?: ([0-9]{3}))?(?![0-9])", r"\1\2\3"),
        (r"(?:counter|anti)[- ]?clock ?wise|(?<![a-z])(?:c\.?c\.?w|a\.?c\.?w)\.?|[↺⟲]", " ccw"),
        (r"clock ?wise|(?<![a-z.])c\.w\.?|[↻⟳]", " cw"),
        (r"[→⟶]", " right"),
        (r"[←⟵]", " left"),
        (r"↑", " up"),
        (r"↓", " down"),
        (r"(?<=[0-9]) ?[x×*·] ?10\^\(?([-+]?[0-9]+)\)?", r"e\1"),
        (r"deg(?:rees?|s)?\.?", "deg"),
        (r"radians?|rads\b(?!\^? ?-)", "rad"),
        (r"revolutions?|revs\b", "rev"),
        (r"milli ?met(?:re|er)s?", "mm"),
        (r"centi ?met(?:re|er)s?", "cm"),
        (r"met(?:re|er)s?", "m"),
        (r"(?<![a-z])ins?\.(?=[a-z])", "in "),
        (r"inch(?:es)?|(?<![a-z])ins?\.(?![0-9])|[\"”]|′′", "in"),
        (r"feet|foot", "ft"),
        (r"r\.? ?p\.? ?m\b\.?|(?<![a-z])(?:r|rev) ?(?:/|per) ?min(?:ute)?\b(?!\^)\.?", "rpm"),
        (r"(?<![a-z])(?:r\.?p\.?s\b\.?|r/s(?:ec)?\b|hz)", "rev/s"),
        (r"(?<!arc)sec(?:ond)?s?\b\.?|sec(?=[0-9])", "s"),
        (r" ?(?:\bper\b|/) ?", "/"),
        (r"(?<=[a-z])[ .·*]?s\^?\(?-([12])\)?", r"/s^\1"),
        (r"(?<=[0-9]) ?s\^?-([12])", r"/s^\1"),
        (r"(?<=[0-9]) 1/s", "/s"),
        (r"/s\^1", "/s"),
        (r"/s(?:2|\*\*2|/s| squared| ?\^ ?2)", "/s^2"),
    )
]


@lru_cache(maxsize=4096)
def standard(text: str) -> str:
    """Each unit and sense spelt one way, and in lower case but for the symbols whose case can count.

    >>> standard("120 R.P.M. Anti-Clockwise"), standard("−3×10⁻² m s⁻²")
    ('120 rpm ccw', '-3e-2 m/s^2')
    >>> standard("5 mN MM CW"), standard("5 MN Left")
    ('5 mN mm cw', '5 MN left')
    """
    if len(text) > 200:
        return text[:40] + "…"
    text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", lambda power: "^" + power[0], re.sub("[°º˚]", "deg", text))
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    text = re.sub(r"[^\W\d_]+", _in_lower_case, text)
    for pattern, spelling in _SPELLINGS:
        text = pattern.sub(spelling, text)
    return " ".join(text.split())


def _in_lower_case(word: re.Match[str]) -> str:
    """A word in lower case, unless it is a symbol whose case can count. `MS-1` is m/s, and has no prefix."""
    is_per_second = word[0].lower() == "ms" and re.match(r"\^?\(?[-−–]", word.string[word.end() :])
    return word[0] if _CASED.fullmatch(word[0]) and not is_per_second else word[0].lower()
