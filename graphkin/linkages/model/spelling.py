"""The names of quantities as people spell them, put into the standard spelling: `θ2`, `w_BC`, `V_BA`, `a^t_B`, `I1,3`.

The ways of typing each stem are in the table of quantities. Here are the ways of typing each sort of subject.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from graphkin.errors import ProblemError
from graphkin.linkages.model.letters import LONGEST_NAME, block_named, link_named
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.quantities import KINDS_OF, Kind, Of
from graphkin.quantities.point_names import point_like

_OF_LINKS = sorted((*KINDS_OF[Of.LINK], *KINDS_OF[Of.SLIDE]), key=len, reverse=True)
"""The kinds whose subject is a link. The longest stems come first, so that `sdot` is tried before `s`."""


def without_tex(name: str) -> str:
    """A name without its spaces, and without the braces, dollars and backslashes of TeX."""
    return re.sub(r"[\s{}$\\]", "", name)


def tidied(name: str) -> str:
    r"""A name without spaces or TeX, with its subscripts as plain characters, and with one kind of prime.

    >>> tidied(r"$\omega_{3}$"), tidied("v B₄′")
    ('omega_3', "vB4'")
    """
    plain = unicodedata.normalize("NFKC", name[:LONGEST_NAME])
    return without_tex(re.sub("[’′]", "'", plain))


def after_stem(kind: Kind, subject: str, text: str) -> re.Match[str] | None:
    """Match a whole text as any way of typing a kind's stem, in either case, followed by the pattern `subject`.

    The stem is the part of a name that says what kind of quantity it is: `omega`, `ω` or `w` in `omega3`.
    """
    return re.fullmatch(f"(?:{kind.row.typed}){subject}", text, re.I)


def standard_name(name: str, linkage: Linkage) -> str:
    """The standard spelling of a name, such as `v_B/A` for `V_BA`; or the name as it is, if it is like none.

    A name that can be read as more than one quantity of a point is refused.
    """
    text = tidied(name)
    if respelt := _of_a_pair(text) or _of_a_rate(text, linkage) or _of_a_pin(text, linkage):
        return respelt
    if respelt := _part_of_a_slide(text, linkage):
        return respelt
    readings = sorted(set(_of_a_point(text, linkage)))
    if len(readings) > 1:
        raise ProblemError(f"{name} is ambiguous: it may be {' or '.join(readings)}. Write the one you mean.")
    return readings[0] if readings else _of_a_link(text, linkage) or name


def _of_a_pair(text: str) -> str | None:
    """The standard name of an instant centre that is typed as `i13`, `I_1,3` or `I1-3`; otherwise `None`."""
    for kind in KINDS_OF[Of.PAIR]:
        if match := after_stem(kind, r"_?(?:([0-9]{1,4})[_,-]([0-9]{1,4})|([0-9])([0-9]))", text):
            return kind + "_".join(filter(None, match.groups()))
    return None


def _of_a_rate(text: str, linkage: Linkage) -> str | None:
    """The standard name of a ratio that is typed as `J_w4` or `ma4`; otherwise `None`.

    A bare number means that link's sliding velocity if it slides, and otherwise its angular velocity.
    """
    for kind in KINDS_OF[Of.RATE]:
        if match := after_stem(kind, "_?(.+)", text):
            typed = match[1]
            if re.fullmatch("[0-9]{1,4}", typed):
                typed = (Kind.SDOT if int(typed) in linkage.travelling else Kind.OMEGA) + typed
            rate = _of_a_link(typed, linkage)
            if rate and rate.startswith((Kind.OMEGA, Kind.SDOT)):
                return f"{kind}_{rate}"
    return None


def _of_a_pin(text: str, linkage: Linkage) -> str | None:
    """The standard name of a quantity at a pin that is typed as `μb` or `Mu_B`; otherwise `None`."""
    for kind in KINDS_OF[Of.PIN]:
        match = after_stem(kind, "_?(.+)", text)
        if match and (point := point_like(match[1], linkage.points)):
            return f"{kind}_{point}"
    return None


def _part_of_a_slide(text: str, linkage: Linkage) -> str | None:
    """The standard name of a block's Coriolis or sliding acceleration, typed as the figures name it; or `None`.

    The figures write `a^c_A/A4` and `a^s_A/A4`: the block's point, relative to the guide's point under it.
    """
    match = re.fullmatch(r"[af][\^_]?([cs])_?(.+)/(.+)", text, re.I)
    if not match:
        return None
    kind = Kind.CORIOLIS if match[1] in "cC" else Kind.SDDOT
    ends = (_node(match[2], linkage), _node(match[3], linkage))
    for link in linkage.travelling:
        if ends == (linkage.block_point[link], linkage.guide_point[link]):
            return f"{kind}{link}"
    return None


def _of_a_link(text: str, linkage: Linkage) -> str | None:
    """The standard name of a link's or a slide's quantity, typed as `ω_3`, `omega_BC/AB` or `sdot_P`; or `None`.

    Capitals after an underscore that name no link or block are refused.
    """
    for kind in _OF_LINKS:
        if match := after_stem(kind, r"_?([0-9]{1,4}(?:/[0-9]{1,4})?)", text):
            return kind + match[1]
    for kind in _OF_LINKS:
        match = after_stem(kind, "(_?)(.+)", text)
        if not match:
            continue
        underscore, letters = match.groups()
        try:
            if kind.row.of is Of.SLIDE:
                return f"{kind}{block_named(letters, linkage, text)}"
            return kind + "/".join(str(link_named(link, linkage, text)) for link in letters.split("/", 1))
        except ProblemError:
            if underscore and letters.isupper():  # Written so, it can be meant as nothing else.
                raise
    return None


def _of_a_point(text: str, linkage: Linkage) -> Iterator[str]:
    """Every standard name of a point's quantity that a text such as `vBA`, `f_B` or `a_B^t` can be read as."""
    text = re.sub("^f", "a", text)  # Many books write f for an acceleration.
    text = re.sub(r"^(a)(.+)\^([nrt])$", r"\1^\3\2", text, flags=re.I)  # A last superscript belongs to the stem.
    for kind in (*KINDS_OF[Of.POINT], *KINDS_OF[Of.RADIUS]):
        match = after_stem(kind, "_?(.+)", text)
        if not match:
            continue
        for point, origin in _points_and_origins(match[1], kind.row.of is Of.RADIUS, linkage):
            if point and origin is not None and point != origin:
                yield f"{kind}_{point}/{origin}" if origin else f"{kind}_{point}"


def _points_and_origins(subject: str, needs_origin: bool, linkage: Linkage) -> list[tuple[str | None, str | None]]:
    """The ways to read `B/A`, `BA` or `B` as a point and the origin that it is relative to.

    Either is `None` where the letters name nothing. A lone point has the origin "" or, if it needs one, its pivot.
    """
    head, slash, tail = subject.partition("/")
    point = _node(head, linkage)
    if slash:
        origin = _node(tail, linkage)
        if not origin and tail[:1] in "Ii":  # It may be an instant centre.
            origin = standard_name(tail, linkage)
        return [(point, origin)]
    if point:
        return [(point, _pivot(point, linkage) if needs_origin else "")]
    return [(_node(head[:cut], linkage), _node(head[cut:], linkage)) for cut in range(1, len(head))]


def _node(text: str, linkage: Linkage) -> str | None:
    """The point that a text names, or `None`. It may be a link's point under another: `A@4`, or `A4` on a guide."""
    if point := point_like(text, linkage.points):
        return point
    name, at, link = text.partition("@")
    if at and (point := point_like(name, linkage.points)):
        return linkage.node_under(point, link_named(link, linkage, text))
    under_blocks = {node.replace("@", ""): node for node in linkage.over}
    found = point_like(text, under_blocks)
    return under_blocks[found] if found else None


def _pivot(node: str, linkage: Linkage) -> str | None:
    """The fixed pivot about which a point turns. It is `None` unless the point's links have just one such pivot."""
    name, _, under = node.partition("@")
    links = [link_named(under.rstrip("'"), linkage, node)] if under else linkage.points.get(name, ())
    pivots = {linkage.pin_between(GROUND, link) for link in links if link != GROUND} - {None}
    return pivots.pop() if len(pivots) == 1 else None
