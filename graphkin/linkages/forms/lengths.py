"""The `[lengths]` form: bars between lettered points, as a book states them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.geometry.plane import unit
from graphkin.linkages.forms.bodies import Body, Carried, Welder
from graphkin.linkages.forms.dimensioned import read_link
from graphkin.linkages.forms.entries import point_name
from graphkin.linkages.forms.rounding import length_rounding, polar_rounding
from graphkin.linkages.model.linkage import GROUND, Link
from graphkin.linkages.model.statement import Side
from graphkin.quantities.numerals import shown
from graphkin.quantities.point_names import points_in
from graphkin.quantities.units import read_angular, read_linear
from graphkin.text.words import listed

ON_THE_AXIS = 1e-13
"""A point whose y is below this share of its x is off its link's axis only by a float's rounding."""
MOST_BARS = 150
"""Far more bars and points than a course's linkage has, but a bound on the work of welding them."""
SENSES = {"clockwise": -1, "anticlockwise": 1}
_MIDPOINT = re.compile(r"(?:the )?(?:mid[- ]?point|middle|cent(?:re|er))(?: of)? (?:the )?(?:link |rod )?(.+)", re.I)
_ALONG = re.compile(r"(.+?) from (\S+?),? (?:on|along) (\S+)(?: produced| extended)?", re.I)
_ON = re.compile(r"(?:on|along) (\S+?)(?: produced| extended)?,? (?:at )?(.+) from (\S+)", re.I)


def read_lengths(content: Mapping[str, object], units: str, flipped: Collection[str]) -> tuple[list[Link], list[Side]]:
    """The links of a `[lengths]` file, the ground first and the rest in no particular order; and the sides taken.

    Each length is read as a bar, and bars that cannot move apart are welded into one link. A triangle can be built
    either way round, which is a side: `flipped` has the keys of those to take the unusual way.
    """
    lengths = table(content.get("lengths", {}), "[lengths]")
    points = table(content.get("points", {}), "[points]")
    count = len(lengths) + len(points)
    if count > MOST_BARS:
        raise ProblemError(f"[lengths] and [points] have {count} entries. The most is {MOST_BARS}.")
    fixed = content.get("fixed", {})
    declared = [point_name(name, "[points]") for name in points]
    if isinstance(fixed, Mapping):
        declared += list(fixed)
    bars, angles = _bars_and_angles(lengths, declared, units)
    known = _all_points(declared, fixed, bars.values())
    ground = _ground(fixed, bars, known, units)
    alphabetical = sorted(bars.values(), key=lambda bar: sorted(bar.points))  # So the file's order does not matter.
    welder = Welder([ground, *alphabetical], dict(_senses(content, known)), flipped)
    carried = {name: _carried(name, raw, known, units) for name, raw in sorted(points.items())}
    welder.weld_all(carried, angles)
    _check_all_fixed(fixed, known, ground)
    return [_as_link(number, body) for number, body in enumerate(welder.bodies, GROUND)], welder.sides


def _bars_and_angles(
    lengths: Mapping[str, object], declared: Collection[str], units: str
) -> tuple[dict[frozenset[str], Body], dict[tuple[str, ...], float]]:
    """The entries of `[lengths]`: each bar by its two ends, and each rigid angle, in degrees, by its three letters.

    The names of points that are `declared` elsewhere in the file help to part a key into its letters.
    """
    bars: dict[frozenset[str], Body] = {}
    angles: dict[tuple[str, ...], float] = {}
    for key, raw in lengths.items():
        names = letters_of(str(key), declared, "[lengths]")
        ends = frozenset(names)
        if len(names) == 3:
            angles[names] = _rigid_angle(raw, f"[lengths] {key}")
        elif len(names) != 2:
            raise ProblemError(f"[lengths]: {shown(key)} is not two points, as in AB or O2A.")
        elif ends in bars:
            earlier = "".join(bars[ends].bars[0])
            raise ProblemError(f"[lengths] has both {earlier} and {key}. Keep one.")
        else:
            bars[ends] = _bar(names[0], names[1], raw, units)
    return bars, angles


def _all_points(declared: list[str], fixed: object, bars: Collection[Body]) -> list[str]:
    """Every point's name, once: those `declared` in tables, any in the text of `fixed`, and the bars' ends."""
    names = list(declared)
    if isinstance(fixed, str) and fixed.strip():
        names += letters_of(fixed, declared, "fixed")
    for bar in bars:
        names += bar.points
    return list(dict.fromkeys(names))


def _as_link(number: int, body: Body) -> Link:
    """A welded body as link `number`. A moving link is called by the letters of its first bar."""
    letters = body.bars[0] if number != GROUND else ()
    return Link(number, body.points, body.measured_from, body.rounding, letters)


def letters_of(text: str, known: Collection[str], where: str) -> tuple[str, ...]:
    """The names of the points in a text such as "O2A", "B-C" or "angle ABC". `where` names it in a message.

    Names that are run together are read as up to three `known` points if they can be, and else parted at capitals.
    """
    text = re.sub(r"^(?:angle[_ ]?|∠)", "", text.strip()[:80]).replace("′", "'").replace("’", "'")
    parts = re.split(r"[-–, ]+", text)
    if len(parts) == 1:
        readings = (points_in(text, count, known) for count in (1, 2, 3))
        as_known = next(filter(None, readings), None)
        if as_known and "".join(as_known) == text:
            return as_known
        parts = _parted_at_capitals(text)
    names = tuple(point_name(part, where) for part in parts)
    if len(set(names)) < len(names):
        raise ProblemError(f"{where}: {text} has the same point twice.")
    return names


def _parted_at_capitals(text: str) -> list[str]:
    """Names that are run together, parted before each capital, or each letter if all are small. A subscript stays.

    >>> _parted_at_capitals("O2A'"), _parted_at_capitals("O_AB"), _parted_at_capitals("ab")
    (['O2', "A'"], ['O_A', 'B'], ['a', 'b'])
    """
    parts: list[str] = []
    for character in text:
        starts_a_name = character.isupper() or (character.isalpha() and text.islower())
        if not parts or (starts_a_name and not parts[-1].endswith("_")):
            parts.append("")
        parts[-1] += character
    return parts


def _bar(first: str, second: str, raw: object, units: str) -> Body:
    """The body of one entry of `[lengths]`: the point `first` at its origin, and `second` along its x axis."""
    length = read_linear(raw, 0, units, f"[lengths] {first}{second}")
    if length <= 0:
        raise ProblemError(f"[lengths] {first}{second} must be longer than zero.")
    return Body(
        {first: 0j, second: complex(length)}, {first: 0.0, second: length_rounding(raw, units)}, [(first, second)]
    )


def _rigid_angle(raw: object, where: str) -> float:
    """The angle, in degrees, of an entry of `[lengths]` that has three letters: the bend of a bell crank, say."""
    try:
        angle = read_angular(raw, 0, where)
    except ProblemError:
        angle = 0.0
    if not 0 < angle <= 180:
        raise ProblemError(
            f"{where}: three letters are the angle at the middle one, above 0 and up to 180°. A bar's length takes two."
        )
    return angle


def _fixed_names(fixed: object, known: Collection[str]) -> tuple[str, ...]:
    """The points that `fixed` names, as a text such as "AD" or as a list. `known` names help to part the letters."""
    if isinstance(fixed, list | tuple) and all(isinstance(name, str) for name in fixed):
        fixed = " ".join(fixed)
    if not isinstance(fixed, str) or not fixed.strip():
        raise ProblemError('fixed takes a bar, as "AD"; one point, as "O"; or a table of coordinates, [fixed].')
    return letters_of(fixed, known, "fixed")


def _ground(fixed: object, bars: Mapping[frozenset[str], Body], known: Collection[str], units: str) -> Body:
    """The ground's body, from `fixed`: a table of coordinates, one point at the origin, or a bar along the x axis.

    A bar's length is taken from `bars`, and it is an error if it is not there. `known` are the points' names.
    """
    if isinstance(fixed, Mapping):
        link = read_link(GROUND, fixed, units, "[fixed]")
        return Body(dict(link.points), dict(link.rounding), [], dict(link.measured_from))
    first, *rest = _fixed_names(fixed, known)
    if not rest:
        return Body({first: 0j}, {first: 0.0})
    second = rest[0]
    bar = bars.get(frozenset((first, second)))
    if not bar:
        raise ProblemError(
            f"fixed: how far apart are {first} and {second}? Give {first}{second} in [lengths], or their coordinates"
            " in a table, [fixed]."
        )
    length = bar.distance(first, second)
    rounding = sum(bar.rounding.values())
    return Body({first: 0j, second: complex(length)}, {first: 0.0, second: rounding})


def _check_all_fixed(fixed: object, known: Collection[str], ground: Body) -> None:
    """Refuse a point that `fixed` names, if the lengths have not tied it to the `ground`."""
    names = () if isinstance(fixed, Mapping) else _fixed_names(fixed, known)
    if loose := [name for name in names if name not in ground.points]:
        raise ProblemError(
            f"fixed: nothing places {listed(loose)}. Give its distances from {names[0]} and {names[1]} in [lengths], or"
            " every fixed point's coordinates in a table, [fixed]."
        )


def _senses(content: Mapping[str, object], known: Collection[str]) -> Iterator[tuple[tuple[str, ...], int]]:
    """Each run of corners that the file lists as `anticlockwise` or `clockwise`, with 1 or −1 for that sense."""
    for word, sense in SENSES.items():
        raw = content.get(word, [])
        for text in raw if isinstance(raw, list | tuple) else [raw]:
            names = letters_of(str(text), known, word)
            if len(names) < 3 or not set(names) <= set(known):
                raise ProblemError(f'{word} takes the corners of a link in order, as "BCE". {shown(text)} is not that.')
            yield names, sense


def carried_entry(raw: object, where: str = "[points]") -> Mapping[str, object]:
    """A carried point's table, from a table or from words such as "on BC, 60 from B"; empty if it is neither."""
    text = " ".join(raw[:200].split()) if isinstance(raw, str) else ""
    if match := _ALONG.fullmatch(text):
        return {"distance": match[1], "from": match[2], "on": match[3]}
    if match := _ON.fullmatch(text):
        return {"on": match[1], "distance": match[2], "from": match[3]}
    return table(raw, where, ("on", "distance", "angle", "from")) if isinstance(raw, Mapping) else {}


def _carried(name: str, raw: object, known: Collection[str], units: str) -> Carried:
    """Where the point `name` is carried on a bar, from its entry in `[points]`: a midpoint, or a distance and angle."""
    where = f"point {name}"
    text = " ".join(raw[:200].split()) if isinstance(raw, str) else ""
    if match := _MIDPOINT.fullmatch(text):
        return Carried(*_bar_named(match[1], known, where), share=0.5)
    entry = carried_entry(raw, where)
    if "on" not in entry or "distance" not in entry:
        raise ProblemError(
            f'{where}: write "midpoint of BC", or {{ on = "BC", distance = 60 }} with an angle if it is off the line.'
            " A fixed point's coordinates go in [fixed], and a rough place in [near]."
        )
    start, end = _bar_named(str(entry["on"]), known, where)
    if entry.get("from", start) not in (start, end):
        raise ProblemError(f"{where}: it is on {start}{end}, so its distance is from {start} or from {end}.")
    if entry.get("from") == end:
        start, end = end, start
    distance = read_linear(entry["distance"], 0, units, where)
    angle = entry.get("angle", 0)
    rounding = polar_rounding(entry["distance"], angle, units)
    # It is placed by a distance, so its share of the bar's length is 0.
    return Carried(start, end, distance, 0.0, read_angular(angle, 0, where), rounding)


def _bar_named(text: str, known: Collection[str], where: str) -> tuple[str, str]:
    """The two `known` points that a text such as "BC" or "B-C" names."""
    names = points_in(re.sub("[- ]", "", text), 2, known)
    if not names:
        raise ProblemError(f"{where}: {text[:40]} is not two of the points, which are {', '.join(sorted(known))}.")
    return names[0], names[1]


def framed(link: Link, origin: str) -> Link:
    """A link with its frame along the bar by which it is called, starting from `origin` if that is one of its ends.

    Otherwise the frame starts from the first of its two letters. A link without two letters stays as it is.
    """
    if len(link.letters) != 2:
        return link
    letters = link.letters
    first, second = letters if letters[1] != origin else letters[::-1]
    turn = unit(link.points[second] - link.points[first])
    names = dict.fromkeys([first, second, *link.points])
    points = {name: _exact((link.points[name] - link.points[first]) / turn) for name in names}
    measured_from = {name: bases for name, bases in link.measured_from.items() if name not in letters}
    return Link(link.number, points, measured_from, link.rounding, letters)


def _exact(at: complex) -> complex:
    """A place in a link's frame, put exactly on the x axis if only a float's rounding keeps it off."""
    return complex(at.real + 0.0) if abs(at.imag) < ON_THE_AXIS * abs(at.real) else at
