"""Links and quantities in the user's own terms: by letters if the problem has them, and otherwise by number."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Equivalent, Member, links_among
from graphkin.linkages.model.quantities import OF_THE_CYCLE, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.shapes import Shape
from graphkin.text.words import listed, plural

Spelling = Callable[[Iterable[str]], str]
"""How a run of points is written: plainly, or as markup."""


def called(linkage: Linkage, *members: Member, spelt: Spelling = "".join) -> str:
    """Members in a sentence: "links 3 and 4", "link CP and the block at P", or "the line of centres AB"."""
    numbers = sorted(set(links_among(members)))
    blocks = [n for n in numbers if linkage.is_bare_block(n)]
    names = [spelt(linkage.ends(n)) if linkage.ends(n) else str(n) for n in numbers if n not in blocks]
    phrases = [f"{plural('link', len(names))} {listed(names)}"] if names else []
    if blocks:
        places = dict.fromkeys(spelt(linkage.links[n].letters) for n in blocks)
        phrases.append(f"the {plural('block', len(blocks))} at {listed(places)}")
    for member in linkage.graph.equivalents:
        if member in members:
            what = "the equivalent block at" if member in linkage.graph.guides else "the line of centres"
            phrases.append(f"{what} {spelt(linkage.graph.nodes[member])}")
    return listed(phrases)


def guide_called(linkage: Linkage, *members: Member, spelt: Spelling = "".join) -> str:
    """The guides on which some links slide, or on which one equivalent block does, in a sentence."""
    if isinstance(members[0], Equivalent):
        contact = linkage.contacts[members[0].contact]
        return f"the path of {spelt([contact.first.centre])} along {shape_called(contact.second)}"
    blocks = links_among(members)
    if all(map(linkage.is_bare_block, blocks)):
        whose = listed(dict.fromkeys(spelt(linkage.links[n].letters) for n in blocks))
    else:
        whose = called(linkage, *blocks, spelt=spelt)
    return f"the {plural('guide', len(blocks))} of {whose}"


def shape_called(shape: Shape) -> str:
    """A shape in a sentence: "the planet", or "B" for one that is named by a letter or a number."""
    name = shape.name.replace("_", " ")
    return f"the {name}" if name.islower() and name[:3].isalpha() and name[-1].isalpha() else name


def numbering(linkage: Linkage, spelt: Spelling = "".join) -> str:
    """Which link has which number."""

    def name(number: int) -> str:
        if not linkage.links[number].letters:
            return next((shape_called(shape) for shape in linkage.shapes.values() if shape.link == number), "")
        return spelt(linkage.ends(number)) if linkage.ends(number) else called(linkage, number, spelt=spelt)

    return listed(["1 is the ground", *(f"{n} {name(n)}" for n in linkage.moving if name(n))])


def axis_letters(link: int, linkage: Linkage) -> tuple[str, ...]:
    """A bar's letters, from its origin outwards; none for any other link."""
    body = linkage.links[link]
    if linkage.is_cylinder(link):
        return linkage.ends(link)
    return tuple(sorted(body.letters, key=lambda name: body.points[name].real)) if len(body.letters) == 2 else ()


def travel_label(link: int, linkage: Linkage) -> str:
    """A bare block's point, with its guide too if it is the second block there."""
    slide = linkage.slides[link]
    return slide.point if linkage.blocks_at(slide.point)[0] == link else linkage.node_under(slide.point, slide.on)


def name_of(quantity: Quantity, linkage: Linkage) -> str:
    """A quantity's name in the vocabulary, which reads back as the same quantity."""
    kind, link = quantity.kind, quantity.link
    if quantity.of:
        return f"{kind}_{name_of(quantity.of, linkage)}"
    if quantity.axis:
        return f"{name_of(quantity.whole, linkage)}.{quantity.axis}"
    if kind == Kind.TORQUE and quantity.base == GROUND and axis_letters(link, linkage):
        return f"T_{linkage.label(link)}"
    if kind == Kind.THRUST and linkage.is_bare_block(link):
        return f"P_{travel_label(link, linkage)}"
    if kind == Kind.RUB:
        return str(quantity)
    if quantity.family == TURN:
        stem = "N" if quantity.in_rpm else kind
        members = (link,) if quantity.base == GROUND else (link, quantity.base)
        if not all(axis_letters(n, linkage) for n in members):
            return stem + "/".join(map(str, members))
        labels = (linkage.label(n) if quantity.order else "".join(axis_letters(n, linkage)) for n in members)
        return f"{stem}_{'/'.join(labels)}"
    if quantity.family == SLIDE or kind in (Kind.CORIOLIS, *OF_THE_CYCLE):
        if link and linkage.is_bare_block(link):
            return f"{kind}_{travel_label(link, linkage)}"
        return f"{kind}_{linkage.label(link)}" if link and axis_letters(link, linkage) else str(quantity)
    if quantity.point and link:
        return str(replace(quantity, point=linkage.node_under(quantity.point, link), link=0))
    return str(quantity)


def names_of_all(quantities: Iterable[Quantity], linkage: Linkage, joiner: str = "and") -> str:
    """Some quantities' names, as a list in a sentence."""
    return listed((name_of(quantity, linkage) for quantity in quantities), joiner)
