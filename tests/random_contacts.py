"""Random mechanisms with one contact, for every pairing of shapes. Every link's frame is the ground's, at the start."""

import cmath
import random

import graphkin as gk

PAIRINGS = ["outside", "in a ring", "ring first", "on a line", "line first", "right of a line"]
POINTED = ["knife-edge", "pin in a slot", "pin on a line"]


def xy(point):
    """A complex point as a problem file writes it, with every digit."""
    return f"[{point.real!r}, {point.imag!r}]"


def direction(vector):
    """The angle of a complex vector, in degrees."""
    return cmath.phase(vector) * 180 / cmath.pi


def line_track(link, through, along, is_right):
    """The entry in `[shapes]` for a straight track, touched on its left unless it `is_right`."""
    side = ', side = "right"' if is_right else ""
    return f"track = {{ link = {link}, through = {xy(through)}, angle = {direction(along)!r}{side} }}"


def contact_text(pairing, touch, seed):
    """The file of a random problem in which link 2 drives link 3 through a contact P, between a roller and a track.

    `pairing` names the two shapes, and `touch` how they meet. If they roll, link 3 is carried by link 4, at its centre
    or off it. The last link is pivoted on the ground or, for every third seed, slides on it.
    """
    chance = random.Random(f"{pairing} {touch} {seed}")

    def any_way():
        return cmath.rect(1, chance.uniform(0, 6.28))

    at = complex(chance.uniform(-9, 9), chance.uniform(-9, 9))
    normal = any_way()
    small = 0.0 if pairing in POINTED else chance.uniform(15, 30)
    large = chance.uniform(45, 80)
    is_right = pairing == "right of a line"
    along = (1j if is_right else -1j) * normal
    is_ring = pairing in ("in a ring", "ring first", "pin in a slot")
    own, other = (2, 3) if pairing in ("ring first", "line first") else (3, 2)
    points = {1: {}, 2: {}, 3: {}}
    points[own]["B"] = at + small * normal
    roller = f'roller = {{ link = {own}, centre = "B", radius = {small!r} }}'
    if "line" in pairing:
        track = line_track(other, at + 20j * normal, along, is_right)
    else:
        points[other]["C"] = at + (large if is_ring else -large) * normal
        track = f'track = {{ link = {other}, centre = "C", radius = {large!r}, inside = {str(is_ring).lower()} }}'
    off_normal = chance.choice([-1, 1]) * chance.uniform(0.6, 2.5)
    points[1]["O"] = points[2]["O"] = at + 60 * normal * cmath.rect(1, off_normal)
    if touch == "rolls":
        centre = points[3].get("B") or points[3].get("C") or at + 30 * normal
        points[3]["H"] = centre + (0 if seed % 2 else 8 * any_way())
        points[4] = {"H": points[3]["H"]}
    last = max(points)
    guide = None
    if seed % 3:
        arm = 90j * normal * cmath.rect(chance.choice([-1, 1]), chance.uniform(-0.6, 0.6))
        points[1]["Q"] = points[last]["Q"] = points[last].get("H", at) + arm
    else:
        guide = normal * cmath.rect(1, chance.uniform(-0.6, 0.6))
        points[last].setdefault("E", at + 40 * guide)
        if last == other and "line" in pairing:
            track = line_track(other, at / guide, along / guide, is_right)
    names = ["track", "roller"] if "first" in pairing else ["roller", "track"]
    return file_text(points, guide, [roller, track], f"P = {{ {touch} = {names} }}")


def file_text(points, guide, shapes, contact):
    """A problem file, from each link's points as they lie on the page, and the entries for its shapes and contact.

    If there is a `guide`, a unit vector, the last link is a block that slides along it, with its x axis that way.
    """
    near = [f"{name} = {xy(place)}" for body in points.values() for name, place in body.items()]
    slide = ""
    if guide:
        last = max(points)
        slide = f"{last} = {{ on = 1, through = [0, 0], angle = {direction(guide)!r} }}"
        points = {**points, last: {name: place / guide for name, place in points[last].items()}}
    links = []
    for link, body in points.items():
        places = ", ".join(f"{name} = {xy(place)}" for name, place in body.items())
        links.append(f"{link} = {{ {places} }}")
    lines = ["[links]", *links, "[slides]", slide, "[shapes]", *shapes, "[contacts]", contact]
    return "\n".join([*lines, "[given]", "theta2 = 0", "omega2 = 1.3", "alpha2 = -0.7", "[near]", *dict.fromkeys(near)])


def contact_problem(pairing, touch, seed):
    """The random problem that `contact_text` writes, loaded."""
    return gk.loads(contact_text(pairing, touch, seed))
