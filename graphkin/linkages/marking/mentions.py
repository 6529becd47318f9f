"""The quantities that a sentence mentions, by their symbols or in words."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.linkages.forms.dimensions import dimension_named
from graphkin.linkages.marking.terms import term_of
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.teaching.marking.translating import with_latin_names
from graphkin.teaching.marking.vocabulary import Mention

IN_WORDS = {
    Kind.OMEGA: r"(?:angular|rotational) (?:velocity|speed)|(?:speed|rate) of rotation|winkelgeschwindigkeit"
    r"|vitesse (?:angulaire|de rotation)|velocidade? angular|velocità angolare|hoeksnelheid|prędkoś\w+ kątow\w+"
    r"|углов\w+ скорост\w+|(?:omega|ω)(?= of| for)",
    Kind.ALPHA: r"angular acceleration|winkelbeschleunigung|accélération angulaire|acelera(?:ción|ção) angular"
    r"|accelerazione angolare|hoekversnelling|przyspieszeni\w+ kątow\w+|углов\w+ ускорени\w+|(?:alpha|α)(?= of| for)",
    Kind.MU: r"transmission angle",
    Kind.CORIOLIS: r"coriolis(?: (?:component|part)(?: of(?: the)?)?)?(?: acceleration)?",
    Kind.SDOT: r"(?:sliding|slip) (?:velocity|speed)|(?:velocity|speed) of sliding",
    Kind.A_NORMAL: r"(?:normal|radial|centripetal) (?:(?:component|part) of (?:the )?)?acceleration",
    Kind.A_TANGENTIAL: r"tangential (?:(?:component|part) of (?:the )?)?acceleration",
    Kind.V: r"velocity|speed|geschwindigkeit|vitesse|velocidade?|velocità|snelheid|prędkoś\w+|скорост\w+",
    Kind.A: r"acceleration|beschleunigung|accélération|acelera(?:ción|ção)|accelerazione|versnelling|przyspieszeni\w+"
    r"|ускорени\w+",
    Kind.THETA: r"angular position|angle|inclination|orientation",
    Kind.R: r"coordinates",
    Kind.TORQUE: r"(?:(?:driving|input|balancing) )?(?:torque|couple)",
    Kind.MA: r"mechanical advantage",
}
"""What each kind of quantity is called. A phrase comes before any that is a part of it."""
_KIND = re.compile("|".join(rf"(?P<{kind.name}>\b(?:{words})\b)" for kind, words in IN_WORDS.items()), re.I)
_OF_A_LINK = {Kind.OMEGA: "omega_", Kind.ALPHA: "alpha_", Kind.THETA: "theta_", Kind.TORQUE: "T_"}
_ONE_OF_A_KIND = (Kind.MU, Kind.CORIOLIS, Kind.TORQUE, Kind.MA)
"""A problem seldom asks for two of these, so a question may not say whose it is."""

_LINKING = (
    r"of|at|on|for|the|required|needed|applied|to|von|des|der|vom|am|de|du|la|del|do|da|di|della|dell|van|het"
    r"|link|bar|member|arm|lever|gear|wheel|point|pin|joint|end|block|connecting|output|input|driven|driving"
    r"|crank|coupler|rod|rocker|follower|slider|piston|glied(?:e?s)?|punkt(?:e?s|u)?|koppel|schwinge|kurbel|barre"
    r"|bielle|barra|eslabón|biela|punto|ponto|elo|asta|punt|stang|członu|ogniwa|звена|точки|шатуна|коромысла"
)
"""The words that may stand between a kind of quantity and its owner's name, as "of the coupler" does."""
_NAME = r"(?-i:[A-Z0-9][A-Za-z0-9]*['′]?)(?![\w°]|[.,][0-9])"
"""The name of a point or a link: B, O2, AB or 3. The start of a decimal or of an angle is none."""
_UNIT_IN_BRACKETS = r"(?: \((?:in )?(?:[a-z]+/[a-z^2²]+|rpm)\))?"
_WHOSE = re.compile(rf"{_UNIT_IN_BRACKETS}(?P<words>(?: (?:{_LINKING})\b)*)(?: \(?(?P<name>{_NAME})\)?)?", re.I)
"""What follows a kind of quantity: any linking words, and any name. It always matches, if only with nothing."""
_NO_PART = (
    r"(?:if|when|given|where|using|with|without|from|about|and|for|the|that|which|was|are|has|its|between|near|past|above"
    r"|below|under|over|along|opposite|behind|beside|around|towards?|after|before|than|while|wenn|aus|mit|und|bei|von"
    r"|zum?|zur|ist|avec|par|sur|dans|entre|con|com|sobre|desde|tra|met|tussen|oraz|dla|gdy|если|при|для|между|вокруг)\b"
    r"|relat|respe[ct]|rispett|rapport|bezüg|gegen|opzicht|wzgl|относит|rubbing|sliding|gliss|desliz|poślizg|скольж"
    r"|midway|coincid|[ck]ompo|normal|radial|tangen|styczn|dośrod|coriolis|кориолис|średni|ma(?:x|ks)im|maksym|minim"
)
"""Words that may follow a quantity's, and do not name a part of the linkage."""
_NOUN = rf"(?!{_NO_PART})(?-i:[^\W\d_][^\W\d_A-Z]{{2,}})(?:-[^\W\d_]+)?"
_LETTERS = r"(?-i:[A-Z][A-Z0-9]*['′]?|[0-9]{1,2}(?! ?(?:ra?d|r\.?p|rev|deg|\w+/)))(?![\w°]|[.,][0-9])"
_OF_THE = r"(?:of(?: the)?|de[sr]|vom|von de[mr]|du|de(?: la)?|del(?:l[ao])?|d[oa]|van(?: de| het)?) |(?:de l|dell)'"
_NAMED_PART = rf"(?:{_NOUN} (?:d[eioa] )?\(?)?{_NOUN} \(?(?P<name>{_LETTERS})\)?"
_OF_ANY_PART = re.compile(rf"{_UNIT_IN_BRACKETS} (?:{_OF_THE}){_NAMED_PART}", re.I)
"""An owner that is called by any noun and then by its letters, as in "of the bucket (C)"."""
_IN_THE_GENITIVE = re.compile(rf" {_NAMED_PART}", re.I)
_SLAVIC = re.compile("prędk|przysp|скорост|ускорени", re.I)
"""Polish and Russian have no word for "of"."""
_HOW_FAST = re.compile(
    rf"(?<=how fast )(?:is|does) (?:the )?(?P<words>(?:{_NOUN} ){{0,2}}?)(?:(?P<name>{_LETTERS}) )?"
    r"(?:(?P<turning>turn|rotat|spin)|mov|travel|go)\w*",
    re.I,
)
"""As in "how fast is the rocker CD turning"."""
_OWNER_BEFORE = re.compile(rf"(?:\b(?P<words>coupler|rocker|slider|piston|rod)(?:'s)?|(?P<name>{_NAME})'s) $", re.I)
"""As in "the coupler's" or "B's", just before a kind of quantity."""
_RELATIVE = re.compile(
    rf",? \(?(?:relative to|with respect to|w\.?r\.?t\.?)(?: (?:{_LINKING})\b)* (?:(ground|frame)|({_NAME}))\)?", re.I
)
_ON_A_LINK = re.compile(rf" (?:on|of)(?: the)? (?:link|bar|lever|rod|crank|coupler|rocker) ({_NAME})", re.I)
_OF_A_SHAPE = re.compile(r" of (?:the )?(?:gear |wheel |pulley )?(\w+)")
_OF_TURNING = re.compile(r"\b(?:r\.?p\.?m|rad/s|rev)", re.I)
_FORCE = re.compile(
    r"\bforce (?:exerted by|of|from|that|which) link ([0-9]+) (?:exerts )?(?:on|upon) link ([0-9]+)", re.I
)
_CENTRE = re.compile(r"\binstant(?:aneous)? cent(?:re|er) (?:of|for|between) links ([0-9]+) and ([0-9]+)", re.I)
_LETTER = r"A-Za-z0-9αθωμηṡ\u0308"
_SYMBOL = re.compile(
    rf"(?i:\b(?:time|quick.return) ratio\b)|(?i:\b(?:omega|alpha|theta)|[αθω]) (?=[A-Z0-9])[A-Z0-9]+\b"
    rf"|(?<![{_LETTER}À-ɏ])∠?[{_LETTER}](?:[{_LETTER}_@'′]|[/^](?=[A-Za-z])|(?<=I[0-9]),(?=[0-9])|\.[xy]\b)*(?![À-ɏ])"
)
"""A run of letters that may be a symbol, such as v_B/A or "omega 3"; or the words "time ratio"."""
_IS_NO_WORD = re.compile(r"[0-9_ ∠αθωμηṡ'′]|[a-z][A-Z]|^(?:V[A-Za-z]|V[A-Z]{2})$")
"""What tells a symbol from a plain word: a digit, an underscore, a Greek letter, a capital inside it and so on."""
_BY_ONE_WORD = ("stroke", "swing", "efficiency")
"""The quantities whose plain word is their name."""


class Candidate(NamedTuple):
    """A name that the words from `start` to `end` of a text may stand for. The linkage may have no such quantity."""

    name: str
    start: int
    end: int


def mentions_in(text: str, problem: Statement, asked: Collection[Quantity]) -> list[Mention]:
    """Every quantity of this problem that a text names, in order. `asked` are those that the class was set.

    Phrases are tried before symbols. Of readings that overlap, the first that is a quantity of the linkage is kept.
    """
    text = with_latin_names(text)
    found: list[Mention] = []
    for candidate in (*_in_words(text, problem, asked), *_symbols(text, problem)):
        if any(candidate.start < other.end and other.start < candidate.end for other in found):
            continue
        name, start, end = _qualified(candidate, text, problem)
        try:
            found.append(Mention(name, term_of(parse_quantity(name, problem.linkage), problem), start, end))
        except ProblemError:
            continue  # These words are no quantity of this linkage.
    return sorted(found, key=lambda mention: mention.start)


def _qualified(candidate: Candidate, text: str, problem: Statement) -> Candidate:
    """Extend a name over the words after it that say which link its point is on, or what it is relative to.

    So v_A "on link 4" is v_A@4, unless A is a point of that link anyway; and v_B "relative to A" is v_B/A.
    """
    name, start, end = candidate
    on_a_link = _ON_A_LINK.match(text, end)
    if on_a_link and name.startswith(("v_", "a_")):
        link = on_a_link[1]
        carriers = map(problem.linkage.label, problem.linkage.points.get(name[2:], ()))
        if sorted(link) not in map(sorted, carriers):  # The letters are sorted, as AB and BA are one link.
            name = f"{name}@{link}"
        end = on_a_link.end()
    if relative := _RELATIVE.match(text, end):
        origin = relative[2]  # There is none if it is the ground.
        if origin:
            name = f"{name}/{origin}"
        end = relative.end()
    return Candidate(name, start, end)


def kinds_in(text: str) -> list[Kind]:
    """The kinds of quantity that a text speaks of in words, whether or not it says whose they are."""
    return [Kind[str(match.lastgroup)] for match in _KIND.finditer(text)]


def _symbols(text: str, problem: Statement) -> Iterator[Candidate]:
    """Find the words of a text that look like symbols, such as v_B or ω3, and those such as "stroke" that are names.

    Other plain words are passed over, since "at" and "do" could be read as symbols. So are the linkage's dimensions.
    """
    for match in _SYMBOL.finditer(text):
        word = match[0].rstrip("_").removesuffix("'s")
        if word.lower() in _BY_ONE_WORD:
            whose = _WHOSE.match(text, match.end())
            if whose and whose["name"]:
                yield Candidate(f"{word}_{whose['name']}", match.start(), whose.end())
            else:
                yield Candidate(word, *match.span())
        elif _IS_NO_WORD.search(word) and not dimension_named(word, problem.linkage):
            yield Candidate(word, *match.span())


def _in_words(text: str, problem: Statement, asked: Collection[Quantity]) -> Iterator[Candidate]:
    """Find the phrases of a text that describe a quantity, such as "the velocity of B", and give each its name.

    `asked` are the quantities that the class was set, which may settle a phrase that names no owner.
    """
    for match in _FORCE.finditer(text):
        yield Candidate(f"F{match[1]}_{match[2]}", *match.span())
    for match in _CENTRE.finditer(text):
        yield Candidate(f"I{match[1]}_{match[2]}", *match.span())
    for match in _HOW_FAST.finditer(text):
        kind = Kind.OMEGA if match["turning"] else Kind.V
        if owner := match["name"] or _by_its_part(match["words"], kind, problem):
            yield from _candidates(kind, owner, problem, *match.span())
    for match in _KIND.finditer(text):
        yield from _with_its_owner(match, problem, asked)


def _with_its_owner(phrase: re.Match[str], problem: Statement, asked: Collection[Quantity]) -> list[Candidate]:
    """The names that a `phrase` for a kind of quantity may stand for, once the words round it say whose it is.

    The owner is sought after it: as a wheel's name, a part with its letters, a bare name, or a word such as "coupler".
    Then it is sought before it, as in "B's velocity". With no owner, what the class was `asked` may settle it.
    """
    text = phrase.string
    start, end = phrase.span()
    linkage = problem.linkage
    kind = Kind[str(phrase.lastgroup)]
    whose = _WHOSE.match(text, end)
    assert whose  # All of it is optional.
    shape = _OF_A_SHAPE.match(text, end)
    part = (_IN_THE_GENITIVE if _SLAVIC.search(phrase[0]) else _OF_ANY_PART).match(text, end)
    if phrase[0].lower() == "speed" and _OF_TURNING.search(text, end):  # A speed in rpm is angular, unless a point's.
        letters = (part or whose)["name"]
        is_of_a_point = letters in linkage.points and letters not in linkage.shapes
        kind = Kind.V if is_of_a_point else Kind.OMEGA
    if shape and shape[1] in linkage.shapes and kind in _OF_A_LINK:
        return [Candidate(_OF_A_LINK[kind] + shape[1], start, shape.end())]
    if part:
        return _candidates(kind, part["name"], problem, start, part.end())
    if whose["name"]:
        # Only a link is called by a number. "A speed of 120 rpm" gives a value.
        is_a_value = whose["name"][0].isdigit() and whose["words"].split()[-1:] in ([], ["of"], ["at"])
        return [] if is_a_value else _candidates(kind, whose["name"], problem, start, whose.end())
    if owner := _by_its_part(whose["words"], kind, problem):
        return _candidates(kind, owner, problem, start, whose.end())
    if before := _OWNER_BEFORE.search(text[:start]):
        owner = before["name"] or _by_its_part(before["words"], kind, problem)
        return _candidates(kind, owner, problem, before.start(), end) if owner else []
    if kind in _ONE_OF_A_KIND and not re.search(r"\b(of|at|on)\b", whose["words"]):
        alike = [quantity for quantity in asked if quantity.kind == kind]
        if len(alike) == 1:
            return [Candidate(str(alike[0]), start, end)]
        if kind == Kind.CORIOLIS:
            return [Candidate("coriolis", start, end)]
    return []


def _candidates(kind: Kind, owner: str, problem: Statement, start: int, end: int) -> list[Candidate]:
    """The names that a kind of quantity of the link or point `owner` may have, such as v_B, the likelier first.

    `start` and `end` are the places in the text of the words that speak of it. There are none if the quantity is a
    point's and the owner is no point.
    """
    if kind == Kind.THETA:
        names = [f"angle_{owner}", f"theta_{owner}"]
    elif kind in _OF_A_LINK:
        names = [_OF_A_LINK[kind] + owner]
    elif kind in (Kind.SDOT, Kind.CORIOLIS) or owner in problem.linkage.points:
        names = [f"{kind}_{owner}"]
    else:
        names = []  # "The speed of BC" may be angular, or that of either end about the other.
    return [Candidate(name, start, end) for name in names]


def _by_its_part(words: str, kind: Kind, problem: Statement) -> str:
    """The link's number, or the slider's point, that `words` such as "of the coupler" mean; "" unless just one fits.

    A link is sought if the `kind` of quantity is a link's. A coupler has no fixed pivot and does not slide; a crank is
    a four-link chain's only pivoted link or, if it has two, the one that is driven; a rocker is pivoted, and is not the
    driven link.
    """
    linkage = problem.linkage
    last_word = "".join(words.lower().split()[-1:])
    driven = {given.quantity.link for given in problem.givens}
    pivoted = [link for link in linkage.moving if linkage.pin_between(GROUND, link)]
    is_a_rocker = last_word in ("rocker", "follower", "schwinge", "коромысла") or words.lower().endswith("output link")
    fitting: Sequence[int | str] = []
    if kind not in _OF_A_LINK:
        if last_word in ("slider", "piston"):
            fitting = [slide.point for slide in linkage.slides.values() if slide.on == GROUND]
    elif last_word in ("coupler", "rod", "koppel", "bielle", "biela", "шатуна"):
        fitting = [link for link in linkage.moving if link not in pivoted and link not in linkage.slides]
    elif last_word == "crank" and len(linkage.moving) == 3:
        fitting = pivoted if len(pivoted) == 1 else [link for link in pivoted if link in driven]
    elif is_a_rocker and driven & set(pivoted):
        fitting = [link for link in pivoted if link not in driven]
    return str(fitting[0]) if len(fitting) == 1 else ""
