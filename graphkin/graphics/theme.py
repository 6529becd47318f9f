"""Colours and line weights. Each part of a machine has a colour, but is also told apart by its number."""

from collections.abc import Iterable

HEAVY = 0.8
"""In mm: the weight of the machine's own bars."""
MEDIUM = 0.4
"""In mm: the weight of vectors."""
FINE = 0.28
"""In mm: the weight of symbols and annotations."""
THIN = 0.16
"""In mm: the weight of construction lines."""
DASHED = (1.6, 1.0)
CHAIN = (4.0, 0.9, 0.5, 0.9)
"""The dashes and gaps, in mm, of a dashed line and of a chain-dotted one."""

_GROUND = 1
"""The number of the fixed part, which is drawn in plain ink."""
_GROUND_TINT = 0.12
_MOVING_TINT = 0.22
"""The share of a part's colour in its pale fill: enough to be seen, and little enough for lines to show over it."""

_NAMES = ("paper", "ink", "grey", "faint", "alert", "glow")
_INKS = {
    "colour": ("#ffffff", "#1a1a1a", "#666666", "#8f8f8f", "#b3261e", "#ffeb99"),
    "print": ("#ffffff", "#000000", "#444444", "#707070", "#000000", "#d9d9d9"),
    "dark": ("#15181d", "#f0f0f0", "#b4b8bf", "#868b94", "#ff8a80", "#5a4d14"),
}
# After Okabe and Ito's palette for colour-blind readers, made darker or lighter so that it can carry text.
_LINKS = {
    "colour": ("#0072b2", "#d55e00", "#008f69", "#b8508f", "#a87800", "#4b3f9e", "#5f7f1a", "#7a4a21"),
    "print": ("#000000",),
    "dark": ("#56b4e9", "#ff9147", "#2fd0a0", "#f09bd0", "#f0c93c", "#a99bff", "#b5d96b", "#d1a578"),
}


def colour_of(link: int) -> str:
    """The name of the colour of the part with this number. The ground (1) and no part at all (0) are in plain ink."""
    return "ink" if link <= _GROUND else f"link{link}"


def tint_of(link: int) -> str:
    """The name of the pale colour that fills the part with this number."""
    return f"tint{max(link, _GROUND)}"


def colours(links: Iterable[int], theme: str = "colour") -> dict[str, str]:
    """The "#rrggbb" of every named colour in a theme, with a colour and a tint for each of the parts numbered.

    The moving parts take the theme's colours in the order of their numbers, and start again if those run out.
    """
    named = dict(zip(_NAMES, _INKS[theme], strict=True))
    named[tint_of(_GROUND)] = mixed(named["ink"], named["paper"], _GROUND_TINT)
    palette = _LINKS[theme]
    for index, link in enumerate(sorted(set(links) - {_GROUND})):
        colour = palette[index % len(palette)]
        named[colour_of(link)] = colour
        named[tint_of(link)] = mixed(colour, named["paper"], _MOVING_TINT)
    return named


def mixed(colour: str, ground: str, share: float) -> str:
    """The "#rrggbb" of a mixture: a share (from 0 to 1) of one colour, and the rest of a `ground` colour.

    >>> mixed("#000000", "#ffffff", 0.2)
    '#cccccc'
    """
    channels = zip(bytes.fromhex(colour[1:]), bytes.fromhex(ground[1:]), strict=True)
    return "#" + bytes(round(over * share + under * (1 - share)) for over, under in channels).hex()
