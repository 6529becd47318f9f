"""Colours and line weights. Links are also told apart by their numbers, never by colour alone."""

from collections.abc import Iterable

from graphkin.problem.linkage import GROUND

HEAVY, MEDIUM, FINE, THIN = 0.8, 0.4, 0.28, 0.16
DASHED = (1.6, 1.0)
CHAIN = (4.0, 0.9, 0.5, 0.9)

# After Okabe and Ito's palette for colour-blind readers, with the pale hues darkened to carry text.
_LINKS = ("#0072b2", "#d55e00", "#008f69", "#b8508f", "#a87800", "#4b3f9e", "#2d93c4", "#7a4a21")
_INKS = {"paper": "#ffffff", "ink": "#1a1a1a", "grey": "#666666", "faint": "#8f8f8f", "alert": "#b3261e"}


def colour_of(link: int) -> str:
    return "ink" if link <= GROUND else f"link{link}"


def tint_of(link: int) -> str:
    return f"tint{max(link, GROUND)}"


def colours(links: Iterable[int]) -> dict[str, str]:
    named = {**_INKS, tint_of(GROUND): mixed(_INKS["ink"], _INKS["paper"], 0.12)}
    for index, link in enumerate(sorted(set(links) - {GROUND})):
        named[colour_of(link)] = _LINKS[index % len(_LINKS)]
        named[tint_of(link)] = mixed(named[colour_of(link)], named["paper"], 0.22)
    return named


def mixed(colour: str, ground: str, share: float) -> str:
    channels = zip(bytes.fromhex(colour[1:]), bytes.fromhex(ground[1:]), strict=True)
    return "#" + bytes(round(mine * share + theirs * (1 - share)) for mine, theirs in channels).hex()
