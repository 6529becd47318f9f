"""One spelling for each unit and sense, however it was typed. The other readers of this package start from it."""

import re
import unicodedata
from functools import lru_cache

LONGEST_VALUE = 200
"""In characters. No number with its unit is longer, and the patterns here could be slow on a text that is."""
KEPT_OF_OVERLONG = 40
"""In characters: enough of an overlong text for a message to show which one it was."""

_DEGREE_SIGN = "[°º˚]"
"""The true sign, and the two that look like it: the ordinal's o and the ring accent."""
_RAISED_POWER = "[⁺⁻]?[⁰¹²³⁴-⁹]+"
"""`²`, `⁻¹`."""
_WORD = r"[^\W\d_]+"
"""A run of letters of any alphabet: `rad`, `μm`."""
_NEGATIVE_POWER = r"\^?\(?[-−–]"
"""The start of one: `-1`, `^-2`, `^(−1)`."""
_GLUED_LENGTH = "(?:mm|cm|m|in|ft)?"
_CASED = re.compile(
    rf"""
      (?i:{_GLUED_LENGTH}(?:[nμumcdhkg]|da)?n{_GLUED_LENGTH})   # with a newton in it:  N  mN  MN  kNm  mmN
    | Mms? | M(?i:gf?{_GLUED_LENGTH}|rads?|hz|s)                # perhaps with mega:  Mm  Mg  Mrad  MHz  Ms
    """,
    re.VERBOSE,
)
"""The symbols whose case can change their meaning."""
_SPELLINGS = [
    (re.compile(pattern), spelling)
    for pattern, spelling in (
        # Any dash is a minus sign, and spaces between thousands go:  −3   12 500
        (r"[−–—‐‑]", "-"),
        (r"(?<![0-9.,^])([1-9][0-9]{0,2}) ([0-9]{3})(?: ([0-9]{3}))?(?![0-9])", r"\1\2\3"),
        # Senses and directions:  anti-clockwise   c.c.w.   acw   clock wise   c.w.   ↻   →
        (r"(?:counter|anti)[- ]?clock ?wise|(?<![a-z])(?:c\.?c\.?w|a\.?c\.?w)\.?|[↺⟲]", " ccw"),
        (r"clock ?wise|(?<![a-z.])c\.w\.?|[↻⟳]", " cw"),
        (r"[→⟶]", " right"),
        (r"[←⟵]", " left"),
        (r"↑", " up"),
        (r"↓", " down"),
        # Powers of ten:  3 x 10^-2   3·10^(4)
        (r"(?<=[0-9]) ?[x×*·] ?10\^\(?([-+]?[0-9]+)\)?", r"e\1"),
        # Angles:  degrees   radians   rads (but rads^-1 is rad/s)   revs
        (r"deg(?:rees?|s)?\.?", "deg"),
        (r"radians?|rads\b(?!\^? ?-)", "rad"),
        (r"revolutions?|revs\b", "rev"),
        # Lengths:  millimetres   meter   in.lb   inches   ins.   2"   feet
        (r"milli ?met(?:re|er)s?", "mm"),
        (r"centi ?met(?:re|er)s?", "cm"),
        (r"met(?:re|er)s?", "m"),
        (r"(?<![a-z])ins?\.(?=[a-z])", "in "),
        (r"inch(?:es)?|(?<![a-z])ins?\.(?![0-9])|[\"”]|′′", "in"),
        (r"feet|foot", "ft"),
        # Speeds of turning:  r.p.m.   rev per minute   r/min;   r.p.s.   r/sec   hz
        (r"r\.? ?p\.? ?m\b\.?|(?<![a-z])(?:r|rev) ?(?:/|per) ?min(?:ute)?\b(?!\^)\.?", "rpm"),
        (r"(?<![a-z])(?:r\.?p\.?s\b\.?|r/s(?:ec)?\b|hz)", "rev/s"),
        (r"(?<!arc)sec(?:ond)?s?\b\.?|sec(?=[0-9])", "s"),  # seconds   sec.   sec2   (but not arcsec)
        (r" ?(?:\bper\b|/) ?", "/"),  # m per s   m / s
        (r"(?<=[a-z])[ .·*]?s\^?\(?-([12])\)?", r"/s^\1"),  # m s^-2   rad.s-1
        (r"(?<=[0-9]) ?s\^?-([12])", r"/s^\1"),  # 5 s^-1
        (r"(?<=[0-9]) 1/s", "/s"),  # 5 1/s
        (r"/s\^1", "/s"),  # as the rules above leave it
        (r"/s(?:2|\*\*2|/s| squared| ?\^ ?2)", "/s^2"),  # /s2   /s**2   /s/s   /s squared
    )
]
"""Each pattern, with its standard spelling. They are applied in order, and the later ones rely on the earlier."""
_SENSE = re.compile(r"[ ,]*\(? ?(?<![a-z])(ccw|cw) ?\)?")
"""A sense in standard spelling, with any comma or brackets that set it off: ` cw`, `, ccw`, ` (cw)`."""


@lru_cache(maxsize=4096)
def standard(text: str) -> str:
    """A text with each unit and sense spelt one way, and in lower case but for the symbols whose case can count.

    An overlong text is cut short, and ends in "…". The results are kept because every reader asks again about the same
    text: without that, marking a class takes about a seventh longer.

    >>> standard("120 R.P.M. Anti-Clockwise"), standard("−3×10⁻² m s⁻²")
    ('120 rpm ccw', '-3e-2 m/s^2')
    >>> standard("5 mN MM CW"), standard("5 MN Left")
    ('5 mN mm cw', '5 MN left')
    """
    if len(text) > LONGEST_VALUE:
        return text[:KEPT_OF_OVERLONG] + "…"
    # These two come first, since NFKC makes a plain o of º and a plain 2 of ².
    text = re.sub(_DEGREE_SIGN, "deg", text)
    text = re.sub(_RAISED_POWER, lambda power: "^" + power[0], text)
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    text = re.sub(_WORD, _in_lower_case, text)
    for pattern, spelling in _SPELLINGS:
        text = pattern.sub(spelling, text)
    return " ".join(text.split())


def _in_lower_case(match: re.Match[str]) -> str:
    """The matched word in lower case, unless it is a unit's symbol whose case can count, as in mN and MN.

    `MS` before a negative power, as in `MS-1`, is metres per second and no megasecond, so it is lowered too.
    """
    word = match[0]
    is_per_second = word.lower() == "ms" and re.match(_NEGATIVE_POWER, match.string[match.end() :])
    return word if _CASED.fullmatch(word) and not is_per_second else word.lower()


def bare_unit(text: str) -> str:
    """A unit that stands alone, as in a table's heading, in standard spelling and without brackets round it.

    >>> bare_unit("[Metres per sec]")
    'm/s'
    """
    return standard(text).strip("()[] ")


def split_sense(text: str) -> tuple[str, int]:
    """Part a text in standard spelling from its sense of turning: 1 for ccw, −1 for cw.

    A text that has no sense, or more than one, comes back whole with 0.

    >>> split_sense("60 rpm (cw)"), split_sense("60 rpm")
    (('60 rpm', -1), ('60 rpm', 0))
    """
    senses = _SENSE.findall(text)
    if len(senses) != 1:
        return text, 0
    rest = " ".join(_SENSE.sub(" ", text).split())
    return rest, 1 if senses[0] == "ccw" else -1
