"""The quantities that a sentence mentions, by their symbols or in words."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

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
_NAME = r"(?-i:[A-Z0-9][A-Za-z0-9]*['′]?)(?![\w°]|[.,][0-9])"
_UNIT_IN_BRACKETS = r"(?: \((?:in )?(?:[a-z]+/[a-z^2²]+|rpm)\))?"
_WHOSE = re.compile(rf"{_UNIT_IN_BRACKETS}(?P<words>(?: (?:{_LINKING})\b)*)(?: \(?(?P<name>{_NAME})\)?)?", re.I)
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
_IN_THE_GENITIVE = re.compile(rf" {_NAMED_PART}", re.I)
_SLAVIC = re.compile("prędk|przysp|скорост|ускорени", re.I)
"""Polish and Russian have no word for "of"."""
_HOW_FAST = re.compile(
    rf"(?<=how fast )(?:is|does) (?:the )?(?P<words>(?:{_NOUN} ){{0,2}}?)(?:(?P<name>{_LETTERS}) )?"
    r"(?:(?P<turning>turn|rotat|spin)|mov|travel|go)\w*",
    re.I,
)
_OWNER_BEFORE = re.compile(rf"(?:\b(?P<words>coupler|rocker|slider|piston|rod)(?:'s)?|(?P<name>{_NAME})'s) $", re.I)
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
_IS_NO_WORD = re.compile(r"[0-9_ ∠αθωμηṡ'′]|[a-z][A-Z]|^(?:V[A-Za-z]|V[A-Z]{2})$")
_BY_ONE_WORD = ("stroke", "swing", "efficiency")


def mentions_in(text: str, problem: Statement, asked: Collection[Quantity]) -> list[Mention]:
    """Every quantity of this problem that a text names, in order."""
    text = with_latin_names(text)
    found: list[Mention] = []
    for name, start, end in (*_in_words(text, problem, asked), *_symbols(text, problem)):
        if any(start < other.end and other.start < end for other in found):
            continue
        if name[:2] in ("v_", "a_") and (on := _ON_A_LINK.match(text, end)):
            carriers = map(problem.linkage.label, problem.linkage.points.get(name[2:], ()))
            is_its_own = sorted(on[1]) in map(sorted, carriers)
            name, end = name if is_its_own else f"{name}@{on[1]}", on.end()
        if relative := _RELATIVE.match(text, end):
            name, end = f"{name}/{relative[2]}" if relative[2] else name, relative.end()
        try:
            found.append(Mention(name, term_of(parse_quantity(name, problem.linkage), problem), start, end))
        except ProblemError:
            continue  # These words are no quantity of this linkage.
    return sorted(found, key=lambda mention: mention.start)


def kinds_in(text: str) -> list[Kind]:
    """The kinds of quantity that a text speaks of in words, whether or not it says whose they are."""
    return [Kind[str(match.lastgroup)] for match in _KIND.finditer(text)]


def _symbols(text: str, problem: Statement) -> Iterator[tuple[str, int, int]]:
    """The words that are written as symbols are. Any plain word is passed over: "at" and "do" could be read as two."""
    for match in _SYMBOL.finditer(text):
        word = match[0].rstrip("_").removesuffix("'s")
        if word.lower() in _BY_ONE_WORD:
            whose = _WHOSE.match(text, match.end())
            if whose and whose["name"]:
                yield f"{word}_{whose['name']}", match.start(), whose.end()
            else:
                yield word, *match.span()
        elif _IS_NO_WORD.search(word) and not dimension_named(word, problem.linkage):
            yield word, *match.span()


def _in_words(text: str, problem: Statement, asked: Collection[Quantity]) -> Iterator[tuple[str, int, int]]:
    for match in _FORCE.finditer(text):
        yield f"F{match[1]}_{match[2]}", *match.span()
    for match in _CENTRE.finditer(text):
        yield f"I{match[1]}_{match[2]}", *match.span()
    for match in _HOW_FAST.finditer(text):
        kind = Kind.OMEGA if match["turning"] else Kind.V
        if owner := match["name"] or _by_its_part(match["words"], kind, problem):
            yield from ((name, *match.span()) for name in _names(kind, owner, problem))
    for match in _KIND.finditer(text):
        kind = Kind[str(match.lastgroup)]
        whose = _WHOSE.match(text, match.end())
        assert whose  # All of it is optional.
        shape = _OF_A_SHAPE.match(text, match.end())
        part = (_IN_THE_GENITIVE if _SLAVIC.search(match[0]) else _OF_ANY_PART).match(text, match.end())
        if match[0].lower() == "speed" and _OF_TURNING.search(text, match.end()):
            letters = (part or whose)["name"]
            is_of_a_point = letters in problem.linkage.points and letters not in problem.linkage.shapes
            kind = Kind.V if is_of_a_point else Kind.OMEGA
        if shape and shape[1] in problem.linkage.shapes and kind in _OF_A_LINK:
            yield _OF_A_LINK[kind] + shape[1], match.start(), shape.end()
        elif part:
            yield from ((name, match.start(), part.end()) for name in _names(kind, part["name"], problem))
        elif whose["name"]:
            # Only a link is called by a number. "A speed of 120 rpm" gives a value.
            if not whose["name"][0].isdigit() or whose["words"].split()[-1:] not in ([], ["of"], ["at"]):
                yield from ((name, match.start(), whose.end()) for name in _names(kind, whose["name"], problem))
        elif owner := _by_its_part(whose["words"], kind, problem):
            yield from ((name, match.start(), whose.end()) for name in _names(kind, owner, problem))
        elif before := _OWNER_BEFORE.search(text[: match.start()]):
            owner = before["name"] or _by_its_part(before["words"], kind, problem)
            yield from ((name, before.start(), match.end()) for name in _names(kind, owner, problem) if owner)
        elif kind in _ONE_OF_A_KIND and not re.search(r"\b(of|at|on)\b", whose["words"]):
            alike = [quantity for quantity in asked if quantity.kind == kind]
            if len(alike) == 1 or kind == Kind.CORIOLIS:
                yield str(alike[0]) if len(alike) == 1 else "coriolis", *match.span()


def _names(kind: Kind, owner: str, problem: Statement) -> list[str]:
    """What a kind of quantity of a link or a point may be called, with the likelier first."""
    if kind == Kind.THETA:
        return [f"angle_{owner}", f"theta_{owner}"]
    if kind in _OF_A_LINK:
        return [_OF_A_LINK[kind] + owner]
    if kind not in (Kind.SDOT, Kind.CORIOLIS) and owner not in problem.linkage.points:
        return []  # "The speed of BC" may be angular, or that of either end about the other.
    return [f"{kind}_{owner}"]


def _by_its_part(words: str, kind: Kind, problem: Statement) -> str:
    """The link, or the slider's point, that a word such as "coupler" means; nothing unless just one fits."""
    linkage = problem.linkage
    last = "".join(words.lower().split()[-1:])
    driven = {given.quantity.link for given in problem.givens}
    pivoted = [link for link in linkage.moving if linkage.pin_between(GROUND, link)]
    fitting: list[object] = []
    if kind not in _OF_A_LINK:
        if last in ("slider", "piston"):
            fitting += [slide.point for slide in linkage.slides.values() if slide.on == GROUND]
    elif last in ("coupler", "rod", "koppel", "bielle", "biela", "шатуна"):
        fitting += [link for link in linkage.moving if link not in pivoted and link not in linkage.slides]
    elif last == "crank" and len(linkage.moving) == 3:
        fitting += pivoted if len(pivoted) == 1 else [link for link in pivoted if link in driven]
    elif last in ("rocker", "follower", "schwinge", "коромысла") or words.lower().endswith("output link"):
        fitting += [link for link in pivoted if link not in driven] if driven & set(pivoted) else []
    return str(fitting[0]) if len(fitting) == 1 else ""
