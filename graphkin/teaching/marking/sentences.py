"""Which quantity a question's sentence asks for, and in what unit. In doubt it is none, with the reason."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from graphkin.teaching.marking.conventions import SIZE, Convention, asks_for_a_size, convention_in
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.translating import DIRECTION, with_english_units
from graphkin.teaching.marking.vocabulary import Mention, Vocabulary
from graphkin.teaching.marking.wording import ASKING, NO_QUANTITY, is_a_unit, suits
from graphkin.text.words import listed

LONGEST = 3000
"""Characters. A longer text is no question."""
_SENTENCE_END = re.compile(r"[.?!;](?= |$)(?<!w\.r\.t\.)|[。？！；]|$")
_CIRCUMSTANCE = re.compile(
    r"\b(?:if|when|given|where|using|use|assuming|knowing|from|with(?! respect)|since|while|whose|which|that"
    r"|wenn|aus|mit|si|sachant|avec|partir|con|dado|com|если|при)\b",
    re.I,
)
"""What follows these words is to be used, not found."""
_STATED = re.compile(r" ?(?:[=≈]| is| of| be| equals) ?([-+−]?[0-9][0-9.,]*(?<![.,]) ?(?:°|[A-Za-z][\w/^²]*)?)")
_ASIDES = re.compile(
    r"[(\[]?[0-9.]+ ?(?:marks?|points?|pts?)\b[)\]]?|\b(?:relative.)?(?:velocity|acceleration)"
    r"(?: (?:and|or) acceleration)? (?:polygon|diagram|method|equation|analysis|triangle)s?|correct to",
    re.I,
)
_ABOUT_IT = re.compile(
    r"\W*(?:it|its (?:value|magnitude|size|sense)|this|(?:your|the) (?:answer|result|value))\b", re.I
)
_NO_NUMBER_WANTED = re.compile(
    r"^\W*(?:is|are|does|do|did|was|can|will)\b|\b(?:how|why|which|whether|explain|describe|upload|sketch|draw|show"
    r"|true|expected|reference|key|correct|ok|scores?|marks?|points|grade|feedback|comments?|remarks?|notes?|working"
    r"|punkte|puntos|pontos|punteggio|баллы)\b",
    re.I,
)
_SUPPOSING = re.compile(r"\b(?:doubled|halved|tripled|reversed|increased|reduced|instead)\b", re.I)
"""The question is about another problem than the one that is marked by."""
_GOVERNED = re.compile(r"(\w+) (?:of|for|in|on|about|to|at|by|than)(?: the| your)?$", re.I)
_ITSELF = ("value", "magnitude", "size", "sense", "direction", "component", "answer", "result", "estimate")
"""The nouns after which "of omega3" still means omega3."""
_WITH_ITS_SIZE = (
    rf"{SIZE}|\bvalue\b"
    rf"|(?:\b(?:and|with|includ\w+|state|give|und|mit|et|avec|y|con|e|com|и)|,) (?:\w+ ){{0,2}}(?:{DIRECTION})"
)
_AXES = {
    "x": r"\b(?:x|horizontal).(?:component|coordinate|part)",
    "y": r"\b(?:y|vertical).(?:component|coordinate|part)",
}
_DERIVED = re.compile(
    r"\b(?:m[aá]xim|m[ií]nim|max\b|min\b(?<!/min)|average|mean\b|greatest|least|peak|максимальн)|最大"
    r"|\b(?:error|difference|sum|product|square\b|twice|half|times|divided|scale|midpoint|midway)",
    re.I,
)
"""Words that ask for something that is worked out from a quantity, whatever that quantity is."""


class Asked(NamedTuple):
    """With no `name`, `doubt` says why. `stated` are the values that the sentence gives, as they are written.

    A question that plainly asks for several quantities has them as its `parts`, in order.
    One that is `size_only` asks for a magnitude, so its answer needs no sense.
    """

    name: str = ""
    unit: str = ""
    doubt: str = ""
    stated: tuple[tuple[Term, str], ...] = ()
    parts: tuple[Asked, ...] = ()
    size_only: bool = False


def asked_in(sentence: str, vocabulary: Vocabulary, expected: Collection[Term] = ()) -> Asked:
    """The one quantity that a question wants. `expected` are those that the class is known to have been set."""
    text = " ".join(_ASIDES.sub(" ", sentence.replace("’", "'")).split())
    if len(text) > LONGEST:
        return Asked(doubt=NO_QUANTITY)
    convention = convention_in(text)
    text = convention.rest
    mentions = vocabulary.mentions(text, expected)
    stated = {one: match[1] for one in mentions if (match := _STATED.match(text, one.end))}
    unknown = [
        one for one in mentions if one not in stated and (not vocabulary.is_given(one.term) or one.term in expected)
    ]
    wanted = list(_wanted(text, unknown))
    terms = list(dict.fromkeys(mention.term for mention, _, _ in wanted))
    values = tuple((one.term, value) for one, value in stated.items())
    if len(terms) > 1:
        doubt = f"it may ask for {listed((term.name for term in terms), 'or')}"
        return Asked(doubt=doubt, stated=values, parts=_parts(convention, wanted, vocabulary))
    if not wanted:
        return Asked(doubt="it is not plain what it asks for" if mentions else NO_QUANTITY)
    # The symbol comes last in "the speed of CD, N_CD", and says more than the words.
    (first, before, _), (last, _, after) = wanted[0], wanted[-1]
    quantity = last.term
    if axes := [axis for axis, words in _AXES.items() if re.search(words, before + after, re.I)]:
        quantity = vocabulary.coordinate(last, axes[0])
    name = quantity.name
    unit = _unit(text[: first.start], text[first.start :], after, quantity)
    if unit is None or _SUPPOSING.search(text) or _is_of_something_else(before, after, quantity, vocabulary):
        return Asked(doubt=f"it mentions {name}, but seems to ask for something else")
    size_only = asks_for_a_size(before + text[first.start : first.end], text[first.end :], convention)
    return _signed(name, unit, quantity, convention, size_only)._replace(stated=values)


def _signed(name: str, unit: str, quantity: Term, convention: Convention, size_only: bool) -> Asked:
    """A question with what it says of its answer's sign."""
    if size_only:
        return Asked(name, unit, size_only=True)
    sense = convention.sense_for(quantity)
    if sense is None:
        return Asked(doubt=f"it asks for {name} with a sign convention that is not understood")
    return Asked(name, f"{unit} {sense}".strip())


def _parts(
    convention: Convention, wanted: Sequence[tuple[Mention, str, str]], vocabulary: Vocabulary
) -> tuple[Asked, ...]:
    """Each of a question's several quantities, read from the words up to the next; none if any is in doubt."""
    text = convention.rest
    firsts = [next(alike) for _, alike in groupby(wanted, key=lambda one: one[0].term)]
    starts = [mention.start for mention, _, _ in firsts]
    parts = []
    previous_end = 0
    for (mention, before, after), end in zip(firsts, [*starts[1:], len(text)], strict=True):
        quantity = mention.term
        before = min(before, text[previous_end : mention.start], key=len)
        if _SUPPOSING.search(text) or _is_of_something_else(before, after[: end - mention.end], quantity, vocabulary):
            return ()
        own = _unit("", text[mention.start : end], "", quantity)
        shared = _unit(text[: starts[0]], text[starts[-1] :], "", quantity)
        size_only = asks_for_a_size(before + text[mention.start : mention.end], text[mention.end :], convention)
        parts.append(_signed(quantity.name, own or shared or "", quantity, convention, size_only))
        previous_end = mention.end
    return tuple(parts) if len({part.name for part in parts if part.name}) == len(parts) else ()


def _wanted(text: str, mentions: Sequence[Mention]) -> Iterator[tuple[Mention, str, str]]:
    """The mentions that are asked for, each with the words before and after it in its clause."""
    requests = [(match.end(), _end_of_sentence(text, match.end())) for match in ASKING.finditer(text)]
    if any(start <= one.start < end for start, end in requests for one in mentions):
        spans = requests
    elif all(_ABOUT_IT.match(text, start) for start, _ in requests):  # Or there is none, as in another language.
        ends = [match.end() for match in _SENTENCE_END.finditer(text)]
        spans = [
            span for span in zip([0, *ends], ends, strict=False) if not _NO_NUMBER_WANTED.search(text[slice(*span)])
        ]
    else:
        return
    for start, end in spans:
        is_circumstance = False
        for mention in (one for one in mentions if start <= one.start < end):
            before = re.split("[,，]", text[start : mention.start])[-1]
            is_circumstance = _is_circumstance(before) or (is_circumstance and bool(requests))
            if not is_circumstance:
                after = text[mention.end : end]
                yield mention, before, "" if not after else _CIRCUMSTANCE.split(after)[0]


def _is_circumstance(before: str) -> bool:
    """Whether the words before a mention make it one to be used. Once they have given a value, they are spent."""
    return bool(_CIRCUMSTANCE.search(re.split("= ?[-+−]?[0-9]", before)[-1]))


def _end_of_sentence(text: str, start: int) -> int:
    match = _SENTENCE_END.search(text, start)
    return match.start() if match else len(text)


def _is_of_something_else(before: str, after: str, quantity: Term, vocabulary: Vocabulary) -> bool:
    """Whether the words round a mention ask for its direction, a part of it, or something worked out from it."""
    clause = f"{before} … {after}"
    if re.search(r"[/*×·^+] ?$", before) or re.match(r" ?[/*×·^²+]| and (?:point |link )?[A-Z]+\b", after):
        return True
    governed = _GOVERNED.search(before.strip())
    if governed and governed[1].lower() not in _ITSELF and not vocabulary.speaks_of_a_kind(before):
        return True
    if re.search(DIRECTION, clause, re.I) and not re.search(_WITH_ITS_SIZE, clause, re.I):
        return True
    return bool(_DERIVED.search(clause)) or vocabulary.is_altered(quantity, before, after)


def _unit(earlier: str, later: str, in_its_clause: str, quantity: Term) -> str | None:
    """The unit that bare answers are in: the first that suits after the mention, or else the last before it.

    It is `None` if the mention's own clause has a unit that the quantity cannot be in.
    """
    own = list(_units_in(in_its_clause))
    if own and not any(suits(unit, quantity) for unit in own):
        return None
    units = [*_units_in(later), *reversed(list(_units_in(earlier)))]
    return next((unit for unit in units if suits(unit, quantity)), "")


def _units_in(text: str) -> Iterator[str]:
    """The units that stand without a number. One that may be a word or a name counts only in brackets or after "in"."""
    text = with_english_units(text)
    words = re.findall(r"[(\[（]|[0-9][0-9.,]*|[A-Za-z°%µ][A-Za-z0-9/^²·*⁻¹-]*|\S", text)
    index = 0
    while index < len(words):
        runs = (words[index : index + count] for count in (4, 3, 2, 1))
        run = next((run for run in runs if is_a_unit(run)), [])
        unit = " ".join(run)
        previous = words[index - 1].lower() if index else ""
        is_plain = "/" in unit or len(unit) > 2 or previous in ("(", "[", "（", "in", "en", "em", "в")
        if run and is_plain and not previous[:1].isdigit():
            yield unit
        index += len(run) or 1
