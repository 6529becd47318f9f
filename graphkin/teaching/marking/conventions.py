"""The sign convention that a question states, such as "take clockwise as positive"; or that it wants no sign."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from graphkin.teaching.marking.terms import Nature, Term
from graphkin.teaching.marking.translating import DIRECTION, SENSE

MOST_WORDS_BETWEEN = 6
"""Between a sign and its way, as in "positive if the link is seen to turn clockwise"."""
_WAY = re.compile(
    rf"{SENSE.pattern}|\b(?:(?P<right>right)|(?P<left>left)|(?P<up>up)|(?P<down>down))(?:wards?)?\b", re.I
)
_OPPOSITE = {"cw": "ccw", "ccw": "cw", "right": "left", "left": "right", "up": "down", "down": "up"}
_SIGN = re.compile(
    r"(?P<positive>\b(?:po[sz]iti(?:e?[vf])|dodatn|положительн)\w*|\+ve\b|[为為を]正)"
    r"|(?P<negative>\b(?:n[eé]gati(?:e?[vf])|ujemn|отрицательн)\w*|(?<!\w)[-−]ve\b|[为為を][负負])"
    r"|(?P<plus>\+(?! ?[0-9])|\bplus\b)|(?P<minus>\bminus\b|(?<== )[-−](?! ?\w))",
    re.I,
)
"""A plus or a minus may be arithmetic, so it counts only beside a way."""
_OF_AN_AXIS = re.compile(r"\bpositiv\w* [xyz]\b(?![- ]direction is)|\bx[- ]?\w* positi[vf]\w*", re.I)
_BREAK = re.compile(r"[.?!;,:()\[\]]|\b(?:and|or|but|und|et|y|e|i|и|а)\b", re.I)
_DENIAL = re.compile(r"\b(?:not?|non|nicht|niet|nie|não|pas|не)\b|contr[aá]|oppos|opuest|invers|gegen|против", re.I)
_AFTER_A_VALUE = re.compile(r"(?<![\w^])[0-9][0-9.,]* ?(?:°|rpm|r\.p\.m\.?|[^\W\d]+/\S+) \(?$")
SIZE = (
    r"\b(?:magnitudes?|size|modulus|absolute value|valor absoluto|valeur absolue|valore assoluto|\w*betrag\w*|norme"
    r"|m[oó]dul[eo]|magnitud|grootte|wartość bezwzględn\w+|moduł|модул\w+)\b(?! =? ?[0-9])|大小"
)
_SPEED = r"\b(?:speeds?|how fast|rapidez)\b"
_NO_SIGN = rf"\b(?:ignor\w+|without|no|not|omit|ohne|sans|sin|sem|senza|zonder|bez|без) (?:\w+ )?(?:{DIRECTION})"
_USING = re.compile(r"\b(?:if|when|given|where|using|from|for|at an?|wenn|si|se|если|при)\b|[.?!;](?: |$)", re.I)


class Convention(NamedTuple):
    """The ways that a question calls `positive`, and the `rest` of it. `unclear` is a sign's word that has no way."""

    positive: frozenset[str]
    unclear: str
    rest: str

    def sense_for(self, term: Term) -> str | None:
        """ "cw" or "ccw" for a bare answer; nothing if the convention changes nothing; `None` if it is not known."""
        senses = self.positive & {"cw", "ccw"}
        if term.nature is Nature.TURNING:
            return None if self.unclear or len(senses) > 1 else "".join(senses)
        usual = {"right", "up"} if term.axis else set()
        return None if self.unclear or self.positive - senses - usual else ""


def convention_in(text: str) -> Convention:
    """Each word for a sign goes with the nearest word for a way."""
    axes = [axis.span() for axis in _OF_AN_AXIS.finditer(text)]
    signs = [sign for sign in _SIGN.finditer(text) if not any(start <= sign.start() < end for start, end in axes)]
    ways = [way for way in _WAY.finditer(text) if not _AFTER_A_VALUE.search(text[: way.start()])]
    positive = set()
    explained = set()
    rest = text
    for _, sign, way in sorted(_pairs(text, signs, ways), key=lambda pair: pair[0]):
        if sign not in signs or way not in ways:
            continue
        signs.remove(sign)
        ways.remove(way)
        is_positive = sign.lastgroup in ("positive", "plus")
        positive.add(str(way.lastgroup) if is_positive else _OPPOSITE[str(way.lastgroup)])
        explained.add("negative" if is_positive else "positive")  # As in "and negative otherwise".
        start = min(sign.start(), way.start())
        end = max(sign.end(), way.end())
        if noun := re.search(rf"(?:{DIRECTION}):? $", text[:start], re.I):
            start = noun.start()
        if noun := re.match(rf" (?:{DIRECTION})", text[end:], re.I):
            end += noun.end()
        rest = rest[:start] + " " * (end - start) + rest[end:]
    unclear = [sign[0] for sign in signs if sign.lastgroup in {"positive", "negative"} - explained]
    return Convention(frozenset(positive), "".join(unclear[:1]), " ".join(rest.split()))


def asks_for_a_size(naming: str, after: str, convention: Convention) -> bool:
    """Whether a question wants a magnitude alone. A speed is one, unless the question says which way is positive.

    `naming` are the words that ask for the quantity, up to the end of its name.
    """
    request = naming + after
    clause = _USING.split(request)[0]
    is_a_size = re.search(SIZE, clause, re.I) or re.search(_NO_SIGN, request, re.I)
    is_a_speed = re.search(_SPEED, naming, re.I) and not (convention.positive or convention.unclear)
    rest = re.sub(_NO_SIGN, "", request, flags=re.I)
    senses = {sense.lastgroup for sense in SENSE.finditer(rest)}
    wants_a_sense = re.search(DIRECTION, rest, re.I) or len(senses) > 1  # As in "cw or ccw".
    return bool((is_a_size or is_a_speed) and not wants_a_sense)


def _pairs(
    text: str, signs: list[re.Match[str]], ways: list[re.Match[str]]
) -> Iterator[tuple[tuple[int, int], re.Match[str], re.Match[str]]]:
    """Each sign and way that may belong together, after how far apart they are in breaks and in words."""
    for sign in signs:
        for way in ways:
            between = text[min(sign.end(), way.end()) : max(sign.start(), way.start())]
            breaks = len(_BREAK.findall(between))
            words = len(re.findall(r"\w+", between))
            is_near = words <= (1 if breaks else MOST_WORDS_BETWEEN) and not re.search("[.?!;] ", between)
            before_the_way = " ".join(text[: way.start()].split()[-2:])
            if is_near and not _DENIAL.search(f"{between} {before_the_way}"):
                yield (breaks, words), sign, way
