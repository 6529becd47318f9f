"""The names of quantities as people spell them: `θ2`, `Theta_2`, `w3`, `V_BA`, `a^t_B`, `I1,3`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from graphkin.errors import ProblemError
from graphkin.linkages.model.letters import block_named, link_named
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.quantities.point_names import point_like

_KINDS = {
    "theta": "theta|θ|th",
    "omega": "omega|ω|w",
    "alpha": "alpha|α",
    "sddot": "s_?ddot|s\u0308",
    "sdot": "s_?dot|ṡ",
    "s": "s",
    "coriolis": r"coriolis|[af]_?cor|[af]\^?c",
}


def tidied(name: str) -> str:
    """A name without its spaces and TeX, and with one kind of prime."""
    return re.sub(r"[\s{}$\\]", "", re.sub("[’′]", "'", unicodedata.normalize("NFKC", name[:80])))


def standard_name(name: str, linkage: Linkage) -> str:
    """The vocabulary's spelling of a name; or the name as it is, if it is like none."""
    text = tidied(name)
    if match := re.fullmatch(r"i_?([0-9]{1,4})[_,-]([0-9]{1,4})|i_?([0-9])([0-9])", text, re.I):
        return "I" + "_".join(filter(None, match.groups()))
    if match := re.fullmatch(r"(j|h|ma)_?(.+)", text, re.I):
        rate = match[2]
        if rate.isascii() and rate.isdigit() and len(rate) < 5:
            rate = f"{'sdot' if int(rate) in linkage.travelling else 'omega'}{rate}"
        if (rate := _of_a_link(rate) or _by_letters(rate, linkage) or "").startswith(("omega", "sdot")):
            return f"{match[1].upper()}_{rate}"
    if (match := re.fullmatch(r"(?:mu|μ)_?(.+)", text, re.I)) and (point := point_like(match[1], linkage.points)):
        return f"mu_{point}"
    if match := re.fullmatch(
        r"[af][\^_]?([cs])_?(.+)/(.+)", text, re.I
    ):  # The parts of a slide, as the figures name them.
        ends = (_node(match[2], linkage), _node(match[3], linkage))
        for link in (n for n in linkage.travelling if ends == (linkage.block_point[n], linkage.guide_point[n])):
            return f"{'coriolis' if match[1] in 'cC' else 'sddot'}{link}"
    readings = set(_of_a_point(text, linkage))
    if len(readings) > 1:
        raise ProblemError(f"{name} is ambiguous: it may be {' or '.join(sorted(readings))}. Write the one you mean.")
    return next(iter(readings), None) or _of_a_link(text) or _by_letters(text, linkage) or name


def _of_a_link(text: str) -> str | None:
    for kind, spellings in _KINDS.items():
        if match := re.fullmatch(rf"(?:{spellings})_?([0-9]{{1,4}}(?:/[0-9]{{1,4}})?)", text, re.I):
            return kind + match[1]
    return None


def _by_letters(text: str, linkage: Linkage) -> str | None:
    """A link's or a slide's quantity, with letters for its number: `omega_CD`, `omega_BC/AB`, `sdot_P`."""
    for kind, spellings in _KINDS.items():
        if not (match := re.fullmatch(rf"(?:{spellings})(_?)(.+)", text, re.I)):
            continue
        try:
            if kind in ("theta", "omega", "alpha"):
                return kind + "/".join(str(link_named(part, linkage, text)) for part in match[2].split("/", 1))
            return f"{kind}{block_named(match[2], linkage, text)}"
        except ProblemError:
            if match[1] and match[2].isupper():  # Written so, it can be meant as nothing else.
                raise
    return None


def _node(text: str, linkage: Linkage) -> str | None:
    """A point, or the point of a guide under a block: `A@4`, which the figures write A₄."""
    if point := point_like(text, linkage.points):
        return point
    name, at, link = text.partition("@")
    if at and (point := point_like(name, linkage.points)):
        return linkage.node_under(point, link_named(link, linkage, text))
    under = {node.replace("@", ""): node for node in linkage.over}
    return under[found] if (found := point_like(text, under)) else None


def _of_a_point(text: str, linkage: Linkage) -> Iterable[str]:
    text = re.sub(r"^(a)(.+)\^([nrt])$", r"\1^\3\2", re.sub("^f", "a", text), flags=re.I)  # Many books write f.
    for pattern in (r"([rva])()_?(.+)", r"(a)[\^_]?([nrt])_?(.+)"):
        if not (match := re.fullmatch(pattern, text, re.I)):
            continue
        kind, (head, slash, tail) = match[1].lower() + match[2].lower().replace("r", "n"), match[3].partition("/")
        if slash:
            splits = [
                (
                    _node(head, linkage),
                    _node(tail, linkage) or (standard_name(tail, linkage) if tail[:1] in "Ii" else None),
                )
            ]
        elif whole := _node(head, linkage):
            splits = [(whole, _pivot(whole, linkage) if match[2] else "")]
        else:
            splits = [(_node(head[:k], linkage), _node(head[k:], linkage)) for k in range(1, len(head))]
        yield from (f"{kind}_{a}/{b}" if b else f"{kind}_{a}" for a, b in splits if a and b is not None and a != b)


def _pivot(node: str, linkage: Linkage) -> str | None:
    """A normal or tangential part with no second point is taken about its link's fixed pivot."""
    name, _, under = node.partition("@")
    links = [link_named(under.rstrip("'"), linkage, node)] if under else linkage.points.get(name, ())
    pivots = {linkage.pin_between(GROUND, link) for link in links if link != GROUND} - {None}
    return pivots.pop() if len(pivots) == 1 else None
