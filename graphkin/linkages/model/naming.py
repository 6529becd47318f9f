"""Links and quantities in the user's own terms: by letters if the problem has them, and otherwise by number."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Equivalent, Member, links_among
from graphkin.linkages.model.quantities import Of, Quantity
from graphkin.linkages.model.shapes import Shape
from graphkin.text.words import listed, plural

Spelling = Callable[[Iterable[str]], str]
"""How a run of points is written: plainly, or as markup."""


def called(linkage: Linkage, *members: Member, spelt: Spelling = "".join) -> str:
    """Some members as words in a sentence: "links 3 and 4", "link CP and the block at P", "the line of centres AB".

    `spelt` writes a run of points, plainly or as markup. A member is a link, or the bar or block that stands for a
    contact.
    """
    numbers = sorted(set(links_among(members)))
    blocks = [number for number in numbers if linkage.is_bare_block(number)]
    others = [number for number in numbers if number not in blocks]
    phrases = []
    if others:
        names = [spelt(linkage.ends(number)) if linkage.ends(number) else str(number) for number in others]
        phrases.append(f"{plural('link', len(names))} {listed(names)}")
    if blocks:
        phrases.append(f"the {plural('block', len(blocks))} at {_places(blocks, linkage, spelt)}")
    for member in linkage.graph.equivalents:
        if member in members:
            what = "the equivalent block at" if member in linkage.graph.guides else "the line of centres"
            phrases.append(f"{what} {spelt(linkage.graph.nodes[member])}")
    return listed(phrases)


def guide_called(linkage: Linkage, *members: Member, spelt: Spelling = "".join) -> str:
    """The guides on which some links slide, as words in a sentence: "the guide of link 4", "the guides of P and Q".

    The guide of a contact's equivalent block is the path of one shape's centre along the other shape.
    """
    if isinstance(members[0], Equivalent):
        contact = linkage.contacts[members[0].contact]
        return f"the path of {spelt([contact.first.centre])} along {shape_called(contact.second)}"
    blocks = links_among(members)
    are_bare = all(map(linkage.is_bare_block, blocks))
    whose = _places(blocks, linkage, spelt) if are_bare else called(linkage, *blocks, spelt=spelt)
    return f"the {plural('guide', len(blocks))} of {whose}"


def _places(blocks: Iterable[int], linkage: Linkage, spelt: Spelling) -> str:
    """The points at which some blocks are, each once, as a list in a sentence. `spelt` writes each point.

    The blocks are those that the user made by putting a point on a slide, and so are called by that point.
    """
    return listed(dict.fromkeys(spelt(linkage.links[block].letters) for block in blocks))


def shape_called(shape: Shape) -> str:
    """A shape in a sentence: "the planet", or "B" for one that is named by a letter or a number."""
    name = shape.name.replace("_", " ")
    return f"the {name}" if name.islower() and name[:3].isalpha() and name[-1].isalpha() else name


def numbering(linkage: Linkage, spelt: Spelling = "".join) -> str:
    """Words that say which link has which number: "1 is the ground, 2 AB, 3 BC and 4 the block at C".

    A link without letters is called by its first shape, and is left out if it has none.
    """

    def name(number: int) -> str:
        """What a link is called: its two letters, "the block at C" or its first shape; "" if it has none of them."""
        if not linkage.links[number].letters:
            return next((shape_called(shape) for shape in linkage.shapes.values() if shape.link == number), "")
        return spelt(linkage.ends(number)) if linkage.ends(number) else called(linkage, number, spelt=spelt)

    return listed(["1 is the ground", *(f"{number} {name(number)}" for number in linkage.moving if name(number))])


def axis_letters(link: int, linkage: Linkage) -> tuple[str, ...]:
    """The two letters of a bar or a cylinder, in the order in which its x axis meets them; none for any other link."""
    if linkage.is_cylinder(link):
        return linkage.ends(link)
    body = linkage.links[link]
    return tuple(sorted(body.letters, key=lambda name: body.points[name].real)) if len(body.letters) == 2 else ()


def travel_label(link: int, linkage: Linkage) -> str:
    """How a block is written in a name: as its point, `P`, or with its guide, `P@QB`, if it is not the first there."""
    slide = linkage.slides[link]
    return slide.point if linkage.blocks_at(slide.point)[0] == link else linkage.node_under(slide.point, slide.on)


def name_of(quantity: Quantity, linkage: Linkage) -> str:
    """A quantity's name with the user's letters for its links: `omega_BC` for `omega3`. It reads back as the same.

    Where a link has no letters, or the name has no place for them, it is the standard name.
    """
    kind = quantity.kind
    link = quantity.link
    match kind.row.of:
        case Of.LINK:
            return _name_of_turn(quantity, linkage)
        case Of.POINT | Of.RADIUS | Of.COORDINATE | Of.LOADED_POINT if link:
            return str(replace(quantity, point=linkage.node_under(quantity.point, link), link=0))
        case Of.RATE if quantity.of:
            return f"{kind}_{name_of(quantity.of, linkage)}"
        case Of.SLIDE | Of.OUTPUT | Of.LOADED_SLIDE if link and linkage.is_bare_block(link):
            return f"{kind}_{travel_label(link, linkage)}"
        case Of.SLIDE | Of.OUTPUT | Of.LOADED_LINK if link and quantity.base == GROUND and axis_letters(link, linkage):
            return f"{kind}_{linkage.label(link)}"
    return str(quantity)


def _name_of_turn(quantity: Quantity, linkage: Linkage) -> str:
    """The name of a link's angle or of a rate of it, with its base if that is not the ground.

    It is by letters if each of those links has them, and otherwise by number. An angle's letters run along the link's
    axis, since `theta_BA` is half a turn from `theta_AB`.
    """
    stem = "N" if quantity.in_rpm else quantity.kind
    links = (quantity.link,) if quantity.base == GROUND else (quantity.link, quantity.base)
    if not all(axis_letters(link, linkage) for link in links):
        return stem + "/".join(map(str, links))
    labels = (linkage.label(link) if quantity.order else "".join(axis_letters(link, linkage)) for link in links)
    return f"{stem}_{'/'.join(labels)}"


def names_of_all(quantities: Iterable[Quantity], linkage: Linkage, joiner: str = "and") -> str:
    """Some quantities' names in the user's letters, as a list in a sentence with `joiner` before the last."""
    return listed((name_of(quantity, linkage) for quantity in quantities), joiner)
