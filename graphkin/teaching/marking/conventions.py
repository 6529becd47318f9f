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
"""A sense or a heading: `clockwise`, `sens horaire`, `upwards`. The group that matches is a key of `_OPPOSITE`."""
_OPPOSITE = {"cw": "ccw", "ccw": "cw", "right": "left", "left": "right", "up": "down", "down": "up"}
_SIGN = re.compile(
    r"(?P<positive>\b(?:po[sz]iti(?:e?[vf])|dodatn|положительн)\w*|\+ve\b|[为為を]正)"
    r"|(?P<negative>\b(?:n[eé]gati(?:e?[vf])|ujemn|отрицательн)\w*|(?<!\w)[-−]ve\b|[为為を][负負])"
    r"|(?P<plus>\+(?! ?[0-9])|\bplus\b)|(?P<minus>\bminus\b|(?<== )[-−](?! ?\w))",
    re.I,
)
"""`positive`, `négatif`, `+ve`, `+`, `minus`. A plus or a minus may be arithmetic, so it counts only beside a way."""
_OF_AN_AXIS = re.compile(r"\bpositiv\w* [xyz]\b(?![- ]direction is)|\bx[- ]?\w* positi[vf]\w*", re.I)
"""`positive x`, as in "from the positive x axis", which states no convention."""
_BREAK = re.compile(r"[.?!;,:()\[\]]|\b(?:and|or|but|und|et|y|e|i|и|а)\b", re.I)
"""What parts two phrases: a stop, a comma, a bracket, or a word such as `and`."""
_DENIAL = re.compile(r"\b(?:not?|non|nicht|niet|nie|não|pas|не)\b|contr[aá]|oppos|opuest|invers|gegen|против", re.I)
"""`not`, `contrario`, `opposite`: a word that may turn a convention round."""
_AFTER_A_VALUE = re.compile(r"(?<![\w^])[0-9][0-9.,]* ?(?:°|rpm|r\.p\.m\.?|[^\W\d]+/\S+) \(?$")
"""A text that ends as `120 rpm ` does. A sense that follows is that value's, and no convention."""
SIZE = (
    r"\b(?:magnitudes?|size|modulus|absolute value|valor absoluto|valeur absolue|valore assoluto|\w*betrag\w*|norme"
    r"|m[oó]dul[eo]|magnitud|grootte|wartość bezwzględn\w+|moduł|модул\w+)\b(?! =? ?[0-9])|大小"
)
"""`magnitude`, `Betrag`, `absolute value`; but not in `magnitude 20 N`, which states one."""
_SPEED = r"\b(?:speeds?|how fast|rapidez)\b"
_NO_SIGN = rf"\b(?:ignor\w+|without|no|not|omit|ohne|sans|sin|sem|senza|zonder|bez|без) (?:\w+ )?(?:{DIRECTION})"
"""`ignore the sign`, `without direction`, `ohne Vorzeichen`."""
_USING = re.compile(r"\b(?:if|when|given|where|using|from|for|at an?|wenn|si|se|если|при)\b|[.?!;](?: |$)", re.I)
"""The end of what a question asks for: a word such as `if` or `using`, or the end of the sentence."""


class Convention(NamedTuple):
    """What a question says of signs.

    `positive` has the ways that it calls positive, such as "cw" or "left". `unclear` is a word for a sign that goes
    with no way, if there is one. `rest` is the question without the words of the convention.
    """

    positive: frozenset[str]
    unclear: str
    rest: str

    def sense_for(self, term: Term) -> str | None:
        """The sense, "cw" or "ccw", that a positive number has as an answer for a quantity.

        It is "" if the convention changes nothing. It is `None` if the convention is unclear, or is one that cannot be
        applied, such as "positive to the left".
        """
        senses = self.positive & {"cw", "ccw"}
        if term.nature is Nature.TURNING:
            return None if self.unclear or len(senses) > 1 else "".join(senses)
        usual = {"right", "up"} if term.axis else set()
        return None if self.unclear or self.positive - senses - usual else ""


def convention_in(text: str) -> Convention:
    """The sign convention that a question states. Each word for a sign goes with the nearest word for a way.

    A way is a sense or a heading, such as "clockwise" or "left". The result has the ways that are positive, any word
    for a sign that found no way, and the question without the convention.

    >>> convention = convention_in("Find its speed, clockwise negative")
    >>> set(convention.positive), convention.rest
    ({'ccw'}, 'Find its speed,')
    """
    signs = _signs_in(text)
    # The "cw" of "120 rpm cw" is that value's own, and is no convention.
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
        start, end = _phrase_span(text, sign, way)
        rest = rest[:start] + " " * (end - start) + rest[end:]
    unclear = [sign[0] for sign in signs if sign.lastgroup in {"positive", "negative"} - explained]
    return Convention(frozenset(positive), unclear[0] if unclear else "", " ".join(rest.split()))


def _signs_in(text: str) -> list[re.Match[str]]:
    """The words for a sign in a question, but for those that name an axis, as in "the positive x axis"."""
    axes = [range(*axis.span()) for axis in _OF_AN_AXIS.finditer(text)]
    return [sign for sign in _SIGN.finditer(text) if not any(sign.start() in axis for axis in axes)]


def _phrase_span(text: str, sign: re.Match[str], way: re.Match[str]) -> tuple[int, int]:
    """Where a phrase such as "positive if clockwise" starts and ends, with any word like "direction" next to it."""
    start = min(sign.start(), way.start())
    end = max(sign.end(), way.end())
    if noun_before := re.search(rf"(?:{DIRECTION}):? $", text[:start], re.I):
        start = noun_before.start()
    if noun_after := re.match(rf" (?:{DIRECTION})", text[end:], re.I):
        end += noun_after.end()
    return start, end


def asks_for_a_size(naming: str, after: str, convention: Convention) -> bool:
    """Whether a question wants a magnitude alone, as "Find the magnitude of v_B" and "Ignore the sign" do.

    A speed is one too, unless the question's `convention` says which way is positive. `naming` are the words that ask
    for the quantity, up to the end of its name, and `after` is the rest of the question.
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
    """Each word for a sign and word for a way that may belong together, as in "clockwise is positive".

    They must be near, in one sentence, and not denied. Each comes as (distance, sign, way), where the distance is the
    number of breaks, such as commas, and then of words between the two.
    """
    for sign in signs:
        for way in ways:
            between = text[min(sign.end(), way.end()) : max(sign.start(), way.start())]
            breaks = len(_BREAK.findall(between))
            words = len(re.findall(r"\w+", between))
            is_one_sentence = not re.search("[.?!;] ", between)
            is_near = is_one_sentence and words <= (1 if breaks else MOST_WORDS_BETWEEN)
            before_the_way = " ".join(text[: way.start()].split()[-2:])
            if is_near and not _DENIAL.search(f"{between} {before_the_way}"):
                yield (breaks, words), sign, way
