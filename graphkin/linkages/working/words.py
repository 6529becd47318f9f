"""The names of points and lines, as the working writes them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress

from graphkin.errors import ProblemError
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.naming import called, guide_called, name_of, numbering
from graphkin.linkages.model.notation import point_symbol, run_together, symbol
from graphkin.linkages.model.quantities import OF_THE_CYCLE, POINT_NAME, Quantity
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.quantities.point_names import points_in


def with_symbols(sentence: str, linkage: Linkage) -> str:
    """One of our own sentences as markup, with `omega2` and `I13` set as symbols."""

    def as_symbol(match: re.Match[str]) -> str:
        if quantity := _quantity_named(match[0], linkage):
            return f"${symbol(quantity, linkage)}$"
        if match[0] in linkage.points:
            return point(match[0])
        for count in (2, 3) if match[0].isupper() else ():
            if (names := points_in(match[0], count, linkage.points)) and "".join(names) == match[0]:
                return _in_italics(names)
        return match[0]

    return re.sub(rf"{POINT_NAME}(/[0-9]+|\.[xy]\b)?", as_symbol, sentence).replace(" null", " undefined")


def _quantity_named(word: str, linkage: Linkage) -> Quantity | None:
    """The quantity of one position whose own name a word is."""
    if word.isalpha() and word[1:].islower() and not linkage.loading:  # Only forces have plain words for names.
        return None
    with suppress(ProblemError):
        quantity = parse_quantity(word, linkage)
        if word in (str(quantity), name_of(quantity, linkage)) and quantity.kind not in OF_THE_CYCLE:
            return quantity
    return None


def point(node: str) -> str:
    """A point's name, as markup."""
    return f"${point_symbol(node)}$"


def segment(*nodes: str) -> str:
    """A line or figure of the linkage by its points, without dollar signs."""
    return "".join(point_symbol(node.partition("@")[0]) for node in nodes)


def _in_italics(points: Iterable[str]) -> str:
    return f"${run_together(points)}$"


def member(linkage: Linkage, *links: Member) -> str:
    """Links in a sentence, as markup."""
    return called(linkage, *links, spelt=_in_italics)


def guide(linkage: Linkage, *blocks: Member) -> str:
    """The guides of some sliding links in a sentence, as markup."""
    return guide_called(linkage, *blocks, spelt=_in_italics)


def numbers_key(linkage: Linkage) -> str:
    """Which link has which number, as markup."""
    return numbering(linkage, _in_italics)
