"""Which quantity a question's sentence asks for, and in what unit. In doubt it is none, with the reason."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from graphkin.teaching.marking.conventions import SIZE, Convention, asks_for_a_size, convention_in
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.translating import DIRECTION, with_english_units
from graphkin.teaching.marking.vocabulary import Mention, Vocabulary
from graphkin.teaching.marking.wording import ASKING, NO_QUANTITY, is_a_unit, runs_of_words, suits
from graphkin.text.words import listed

LONGEST = 3000
"""Characters. A longer text is no question."""
_SENTENCE_END = re.compile(r"[.?!;](?= |$)(?<!w\.r\.t\.)|[。？！；]|$")
"""A stop before a space, but not that of `w.r.t.`; a Chinese stop; or the end of the text."""
_CIRCUMSTANCE = re.compile(
    r"\b(?:if|when|given|where|using|use|assuming|knowing|from|with(?! respect)|since|while|whose|which|that"
    r"|wenn|aus|mit|si|sachant|avec|partir|con|dado|com|если|при)\b",
    re.I,
)
"""What follows these words is to be used, not found."""
_STATED = re.compile(r" ?(?:[=≈]| is| of| be| equals) ?([-+−]?[0-9][0-9.,]*(?<![.,]) ?(?:°|[A-Za-z][\w/^²]*)?)")
"""What gives a value to the name before it: ` = 120 rpm`, ` is 60°`. The group is the value."""
_ASIDES = re.compile(
    r"[(\[]?[0-9.]+ ?(?:marks?|points?|pts?)\b[)\]]?|\b(?:relative.)?(?:velocity|acceleration)"
    r"(?: (?:and|or) acceleration)? (?:polygon|diagram|method|equation|analysis|triangle)s?|correct to",
    re.I,
)
"""Words that would mislead, and are dropped first: `[2 marks]`, `velocity polygon`, `correct to`."""
_ABOUT_IT = re.compile(
    r"\W*(?:it|its (?:value|magnitude|size|sense)|this|(?:your|the) (?:answer|result|value))\b", re.I
)
"""What follows a verb that asks for nothing new: the `your answer` of `Give your answer in m/s`."""
_NO_NUMBER_WANTED = re.compile(
    r"^\W*(?:is|are|does|do|did|was|can|will)\b|\b(?:how|why|which|whether|explain|describe|upload|sketch|draw|show"
    r"|true|expected|reference|key|correct|ok|scores?|marks?|points|grade|feedback|comments?|remarks?|notes?|working"
    r"|punkte|puntos|pontos|punteggio|баллы)\b",
    re.I,
)
"""Signs that a sentence wants words, a drawing or a grade: `Is it ...`, `explain`, `upload`, `score`."""
_SUPPOSING = re.compile(r"\b(?:doubled|halved|tripled|reversed|increased|reduced|instead)\b", re.I)
"""As in `if the load is doubled`: the question is about another problem than the one that is marked by."""
_GOVERNED = re.compile(r"(\w+) (?:of|for|in|on|about|to|at|by|than)(?: the| your)?$", re.I)
"""The end of `the length of ` or `the error in your `, before a quantity's name. The group is the noun."""
_ITSELF = ("value", "magnitude", "size", "sense", "direction", "component", "answer", "result", "estimate")
"""The nouns after which "of omega3" still means omega3."""
_WITH_ITS_SIZE = (
    rf"{SIZE}|\bvalue\b"
    rf"|(?:\b(?:and|with|includ\w+|state|give|und|mit|et|avec|y|con|e|com|и)|,) (?:\w+ ){{0,2}}(?:{DIRECTION})"
)
"""Signs that a direction is asked for with the size, and not in its place: `magnitude`, `and its sense`."""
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
_OPERATOR_BEFORE = r"[/*×·^+] ?$"
_OPERATOR_AFTER = r" ?[/*×·^²+]"
"""These two show that a name is part of a formula, as in `v_B / v_A`."""
_ANOTHER_OWNER = r" and (?:point |link )?[A-Z]+\b"
"""The ` and C` of `the velocity of B and C`."""
_EQUALS_A_NUMBER = "= ?[-+−]?[0-9]"
_TOKEN = r"[(\[（]|[0-9][0-9.,]*|[A-Za-z°%µ][A-Za-z0-9/^²·*⁻¹-]*|\S"
"""An opening bracket, a number, a word that may be a unit such as `m/s^2`, or any other character."""
_BEFORE_A_UNIT = ("(", "[", "（", "in", "en", "em", "в")


class Asked(NamedTuple):
    """What a question asks for: a quantity's `name`, and the `unit` of bare answers with any sense that is positive.

    With no `name`, `doubt` says why. `stated` are the values that the sentence gives, as they are written. A question
    that plainly asks for several quantities has them as its `parts`, in order. One that is `size_only` asks for a
    magnitude, so its answer needs no sense.
    """

    name: str = ""
    unit: str = ""
    doubt: str = ""
    stated: tuple[tuple[Term, str], ...] = ()
    parts: tuple[Asked, ...] = ()
    size_only: bool = False


class _Wanted(NamedTuple):
    """A mention of a quantity that a question asks for, with the words before and after it in its clause."""

    mention: Mention
    before: str
    after: str


def asked_in(sentence: str, vocabulary: Vocabulary, expected: Collection[Term] = ()) -> Asked:
    """The one quantity that a question wants. `expected` are those that the class is known to have been set.

    Of the quantities that it mentions, those with a value and those that are only to be used are set aside. If none is
    left, or several, the result has no name, and its `doubt` says why. Several are given as its `parts`, if each is
    plain.

    >>> from graphkin.teaching.marking.terms import NEWTONS, Nature
    >>> lever = Vocabulary(givens={}, unknowns=[Term(name, f"${name}$", Nature.SIZE, NEWTONS) for name in "WP"])
    >>> asked = asked_in("If W = 600 N, find P in kN.", lever)
    >>> asked.name, asked.unit
    ('P', 'kN')
    >>> asked_in("Find W and P.", lever).doubt
    'it may ask for W or P'
    """
    text = " ".join(_ASIDES.sub(" ", sentence.replace("’", "'")).split())
    if len(text) > LONGEST:
        return Asked(doubt=NO_QUANTITY)
    convention = convention_in(text)
    text = convention.rest
    mentions = vocabulary.mentions(text, expected)
    stated = {}
    unknown = []
    for mention in mentions:
        if value := _STATED.match(text, mention.end):
            stated[mention] = value[1]
        elif not vocabulary.is_given(mention.term) or mention.term in expected:
            unknown.append(mention)
    wanted = list(_wanted(text, unknown))
    if not wanted:
        return Asked(doubt="it is not plain what it asks for" if mentions else NO_QUANTITY)
    terms = list(dict.fromkeys(one.mention.term for one in wanted))
    values = tuple((mention.term, written) for mention, written in stated.items())
    if len(terms) > 1:
        doubt = f"it may ask for {listed((term.name for term in terms), 'or')}"
        return Asked(doubt=doubt, stated=values, parts=_parts(convention, wanted, vocabulary))
    return _one_quantity(convention, wanted, vocabulary, values)


def _one_quantity(
    convention: Convention, wanted: Sequence[_Wanted], vocabulary: Vocabulary, stated: tuple[tuple[Term, str], ...]
) -> Asked:
    """What a question asks for whose `wanted` mentions are all of one quantity. Its text is `convention.rest`.

    "The x component of v_C" asks for that part. "The direction of v_C" asks for something else, and gets a doubt.
    `stated` are the values that the sentence gives, which are passed on.
    """
    text = convention.rest
    first = wanted[0].mention
    last = wanted[-1].mention  # The symbol comes last in "the speed of CD, N_CD", and says more than the words.
    before = wanted[0].before
    after = wanted[-1].after
    axes = [axis for axis, words in _AXES.items() if re.search(words, before + after, re.I)]
    quantity = vocabulary.coordinate(last, axes[0]) if axes else last.term
    unit = _unit(text[: first.start], text[first.start :], after, quantity)
    if unit is None or _SUPPOSING.search(text) or _is_of_something_else(before, after, quantity, vocabulary):
        return Asked(doubt=f"it mentions {quantity.name}, but seems to ask for something else")
    size_only = asks_for_a_size(before + text[first.start : first.end], text[first.end :], convention)
    return _signed(quantity, unit, convention, size_only)._replace(stated=stated)


def _signed(quantity: Term, unit: str, convention: Convention, size_only: bool) -> Asked:
    """A question for a quantity, with the sense that its `convention` calls positive after its unit: "rad/s cw".

    One that is `size_only` needs no sense. One whose convention is not understood gets a doubt, and is not marked.
    """
    if size_only:
        return Asked(quantity.name, unit, size_only=True)
    sense = convention.sense_for(quantity)
    if sense is None:
        return Asked(doubt=f"it asks for {quantity.name} with a sign convention that is not understood")
    return Asked(quantity.name, f"{unit} {sense}".strip())


def _parts(convention: Convention, wanted: Sequence[_Wanted], vocabulary: Vocabulary) -> tuple[Asked, ...]:
    """Each quantity of a question such as "Find v_P in m/s and a_P in m/s^2"; or none, if any is in doubt or repeated.

    The question's text is `convention.rest`, and `wanted` are its mentions of what it asks for. Each part is read from
    the words up to the next. If they have no unit, it takes one that suits it from after the last part or before the
    first.
    """
    text = convention.rest
    firsts = [next(alike) for _, alike in groupby(wanted, key=lambda one: one.mention.term)]
    starts = [one.mention.start for one in firsts]
    parts = []
    previous_end = 0
    for one, end in zip(firsts, [*starts[1:], len(text)], strict=True):
        mention = one.mention
        quantity = mention.term
        before = min(one.before, text[previous_end : mention.start], key=len)
        after = one.after[: end - mention.end]
        if _SUPPOSING.search(text) or _is_of_something_else(before, after, quantity, vocabulary):
            return ()
        own_unit = _unit("", text[mention.start : end], "", quantity)
        shared_unit = _unit(text[: starts[0]], text[starts[-1] :], "", quantity)
        size_only = asks_for_a_size(before + text[mention.start : mention.end], text[mention.end :], convention)
        parts.append(_signed(quantity, own_unit or shared_unit or "", convention, size_only))
        previous_end = mention.end
    names = {part.name for part in parts if part.name}
    return tuple(parts) if len(names) == len(parts) else ()


def _wanted(text: str, mentions: Sequence[Mention]) -> Iterator[_Wanted]:
    """Those of a question's mentions that it asks for: in "Find v_C, given v_B and v_A", only v_C.

    After a verb that asks, a word such as "given" holds to the end of the sentence. With no verb, it ends at a comma.
    """
    requests = [(verb.end(), _end_of_sentence(text, verb.end())) for verb in ASKING.finditer(text)]
    for start, end in _asking_spans(text, requests, mentions):
        is_circumstance = False
        for mention in mentions:
            if start <= mention.start < end:
                before = re.split("[,，]", text[start : mention.start])[-1]
                is_circumstance = _is_circumstance(before) or (is_circumstance and bool(requests))
                if not is_circumstance:
                    yield _Wanted(mention, before, _CIRCUMSTANCE.split(text[mention.end : end])[0])


def _asking_spans(text: str, requests: list[tuple[int, int]], mentions: Sequence[Mention]) -> list[tuple[int, int]]:
    """The start and end of each stretch of a question in which to look for what it wants.

    They are the `requests`, which run from a verb such as "find" to the end of its sentence, if any has a mention.
    If there are none, as in another language, or only such as "Give your answer in m/s", they are all the sentences
    that may want a number. Otherwise the question asks for something that is no quantity.
    """
    if any(start <= mention.start < end for start, end in requests for mention in mentions):
        return requests
    if not all(_ABOUT_IT.match(text, start) for start, _ in requests):
        return []
    ends = [stop.end() for stop in _SENTENCE_END.finditer(text)]
    return [(start, end) for start, end in pairwise([0, *ends]) if not _NO_NUMBER_WANTED.search(text[start:end])]


def _is_circumstance(before: str) -> bool:
    """Whether the words before a mention, such as "using" or "given", make it one to be used and not found.

    Such a word is spent once it has given a value, so in "With r = 2 find v_B" it does not reach v_B.
    """
    return bool(_CIRCUMSTANCE.search(re.split(_EQUALS_A_NUMBER, before)[-1]))


def _end_of_sentence(text: str, start: int) -> int:
    """The place in a text of the first stop at or after `start`, or the text's length if there is none."""
    match = _SENTENCE_END.search(text, start)
    return match.start() if match else len(text)


def _is_of_something_else(before: str, after: str, quantity: Term, vocabulary: Vocabulary) -> bool:
    """Whether the words `before` and `after` a quantity's name ask for something other than that quantity.

    They do in "v_B / v_A", "the length of v_C", "the direction of v_C" and "the maximum v_C", and in whatever else the
    chapter's vocabulary knows.
    """
    clause = f"{before} … {after}"
    if re.search(_OPERATOR_BEFORE, before) or re.match(_OPERATOR_AFTER, after) or re.match(_ANOTHER_OWNER, after):
        return True
    governed = _GOVERNED.search(before.strip())
    if governed and governed[1].lower() not in _ITSELF and not vocabulary.speaks_of_a_kind(before):
        return True
    if re.search(DIRECTION, clause, re.I) and not re.search(_WITH_ITS_SIZE, clause, re.I):
        return True
    return bool(_DERIVED.search(clause)) or vocabulary.is_altered(quantity, before, after)


def _unit(earlier: str, later: str, in_its_clause: str, quantity: Term) -> str | None:
    """The unit of a question's bare answers, or "" if it names none that suits the quantity.

    It is the first that suits in the `later` text, from the quantity's name onwards; or else the last in the `earlier`.
    It is `None` if the words `in_its_clause` have units and none suits, as in "Find v_C in degrees".
    """
    own = list(_units_in(in_its_clause))
    if own and not any(suits(unit, quantity) for unit in own):
        return None
    units = [*_units_in(later), *reversed(list(_units_in(earlier)))]
    return next((unit for unit in units if suits(unit, quantity)), "")


def _units_in(text: str) -> Iterator[str]:
    """The units in a text that have no number before them: the "m/s" of "At 120 rpm, find v_B in m/s".

    One of one or two letters may be a word or a name, so it counts only after a bracket or after "in".
    """
    text = with_english_units(text)
    words = re.findall(_TOKEN, text)
    index = 0
    while index < len(words):
        run = next((run for run in runs_of_words(words, index) if is_a_unit(run)), [])
        unit = " ".join(run)
        previous = words[index - 1].lower() if index else ""
        is_plain = "/" in unit or len(unit) > 2 or previous in _BEFORE_A_UNIT
        if run and is_plain and not previous[:1].isdigit():
            yield unit
        index += len(run) or 1
