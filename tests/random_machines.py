"""Seeded random machines of gears, belts, racks, wheels, cams and rods, with loads, masses and friction.

Each is laid out on the page in metres, newtons and kilograms, by plain geometry that owes nothing to graphkin.
`machine_files.py` types it as a problem, and `tests/analysis/test_machines.py` holds the solution to this layout.
"""

import cmath
import math
import random
from typing import NamedTuple

GROUND = 1


class Circle(NamedTuple):
    """A circle on a link, about a named point. It is touched from `inside` if it is a ring."""

    link: int
    centre: str
    radius: float
    inside: bool = False


class Line(NamedTuple):
    """A straight shape on a link. `towards` points from it to the circle that touches it."""

    link: int
    through: complex
    towards: complex
    cord: bool = False


class Touch(NamedTuple):
    """`kind` is teeth, cord, rolls, slips, belt or crossed. `normal` points from the first shape into the second."""

    kind: str
    first: Circle | Line
    second: Circle | Line
    at: complex = 0j
    normal: complex = 0j
    pressure: float = 20


class Guide(NamedTuple):
    """What a block slides `on`, how far along it the block is, and their coefficient of friction."""

    on: int
    travel: float
    friction: float


class Machine:
    """A crank, and a chain of stages, each driven by the last link of the stage before.

    Each of the `stages` names a method, which takes that last link, adds its own parts, and gives the link that it
    drives. The sizes in those methods are in metres, and keep each stage clear of its dead centres. A `rough` one has
    friction.
    """

    def __init__(self, seed, stages, rough=False):
        self.random = random.Random(f"{seed} {stages}")
        self.rough = rough
        self.spare_numbers = self.random.sample(range(2, 14), 12)
        self.points = {}
        self.members = {GROUND: []}
        self.origin = {GROUND: 0j}
        self.axis = {GROUND: 1 + 0j}
        self.guides = {}
        self.touches = []
        self.phased = []  # The links whose angle or travel must be stated where the rolling starts.
        self.crank = self.link(0j)
        self.pivots = {self.crank: self.pin(0.03 * self.way(), GROUND, self.crank)}
        last = self.crank
        for stage in stages:
            last = getattr(self, stage)(last)
        self.moving = [link for link in self.members if link != GROUND]
        self.pins = {name: self.carriers(name) for name in self.points if len(self.carriers(name)) > 1}

    def way(self):
        """A unit vector in a random direction."""
        return cmath.rect(1, self.random.uniform(0, math.tau))

    def about(self, direction, spread=0.5):
        """A direction turned at random, by up to `spread` radians either way."""
        return direction * cmath.rect(1, self.random.uniform(-spread, spread))

    def sign(self):
        return self.random.choice([-1, 1])

    def length(self, least=0.03, most=0.06):
        return self.random.uniform(least, most)

    def friction(self):
        return self.random.uniform(0.02, 0.12) if self.rough else 0

    def carriers(self, name):
        """The links that have a named point, in order."""
        return sorted(link for link, names in self.members.items() if name in names)

    def pin(self, at, *links):
        """Add a point to some links, and give its new name. On more than one link, it is a pin that joins them."""
        name = "ABCDEFGHJKLMNORSTUVWXYZ"[len(self.points) % 23] + "'" * (len(self.points) // 23)
        self.points[name] = at
        for link in links:
            self.members[link].append(name)
        return name

    def link(self, near):
        """Add a link `near` a place, with a frame that lies anyhow and a point of its own, and give its number."""
        link = self.spare_numbers.pop()
        self.members[link] = []
        self.origin[link] = near + 0.02 * self.way()
        self.axis[link] = self.way()
        self.pin(near + 0.04 * self.way(), link)
        return link

    def pivoted(self, at, on=GROUND):
        """Add a link that is pinned to another at a place, and give its number and the pin's name."""
        link = self.link(at)
        name = self.pin(at, on, link)
        if on == GROUND:
            self.pivots[link] = name
        return link, name

    def block(self, near, along, on=GROUND):
        """Add a block `near` a place, which slides `on` a link `along` a direction, and give its number."""
        link = self.link(near)
        self.axis[link] = along * self.sign()
        self.guides[link] = Guide(on, self.random.uniform(-0.05, 0.05), self.friction())
        return link

    def touch(self, kind, first, second, at=0j, normal=0j):
        """Add a contact between two shapes, with a random pressure angle in case it has teeth."""
        pressure = self.random.choice([20, 14.5, 25, 30, 0])
        self.touches.append(Touch(kind, first, second, at, normal, pressure))

    def mesh(self, first, second, kind="teeth"):
        """Add the contact of two circles, on their line of centres. Either may be a ring."""
        start = self.points[first.centre]
        outwards = self.points[second.centre] - start
        outwards /= -abs(outwards) if second.inside else abs(outwards)
        self.touch(kind, first, second, start + first.radius * outwards, -outwards if first.inside else outwards)

    def rod_from(self, last):
        """Pin a rod to the last link, and give the rod, the place of its far end, and its direction."""
        start = self.points[self.members[last][0]] + 0.01 * self.way()
        along = self.way()
        rod, _ = self.pivoted(start, last)
        return rod, start + self.length(0.1, 0.15) * along, along

    # These stages are driven by a link that is pivoted on the ground.

    def gear(self, last, inside=None):
        """Add a wheel that the last link drives. `inside` is 0 if the driver is a ring, and 1 if the driven one is."""
        radii = [self.length() + (0.07 if inside == which else 0) for which in (0, 1)]
        apart = sum(radii) if inside is None else abs(radii[0] - radii[1])
        wheel, centre = self.pivoted(self.points[self.pivots[last]] + apart * self.way())
        self.mesh(Circle(last, self.pivots[last], radii[0], inside == 0), Circle(wheel, centre, radii[1], inside == 1))
        self.phased.append(wheel)
        return wheel

    def driving_ring(self, last):
        return self.gear(last, inside=0)

    def driven_ring(self, last):
        return self.gear(last, inside=1)

    def belt(self, last, kind="belt"):
        """Add a pulley that the last link drives by a belt, of the `kind` "belt" or "crossed"."""
        pulley, centre = self.pivoted(self.points[self.pivots[last]] + self.length(0.14, 0.2) * self.way())
        self.touch(kind, Circle(last, self.pivots[last], self.length()), Circle(pulley, centre, self.length()))
        self.phased.append(pulley)
        return pulley

    def crossed_belt(self, last):
        return self.belt(last, "crossed")

    def rack(self, last, kind="teeth"):
        """Add a sliding rack that the last link drives, by the `kind` "teeth" or "cord"."""
        pinion = Circle(last, self.pivots[last], self.length())
        normal = self.way()
        at = self.points[pinion.centre] + pinion.radius * normal
        rack = self.block(at, 1j * normal)
        self.touch(kind, pinion, Line(rack, at + 0.02j * normal, -normal, kind == "cord"), at, normal)
        self.phased.append(rack)
        return rack

    def cord(self, last):
        return self.rack(last, "cord")

    def planet(self, arm):
        """Add a planet on an arm, between a sun and a ring. One of those is fixed, and the other is the driven link."""
        hub = self.pivots[arm]
        reach = self.length(0.07, 0.09)
        planet, centre = self.pivoted(self.points[hub] + reach * self.way(), arm)
        driven = self.link(self.points[hub])
        self.members[driven].append(hub)
        self.pivots[driven] = hub
        is_ring_fixed = self.sign() > 0
        for link, is_ring in ((GROUND, is_ring_fixed), (driven, not is_ring_fixed)):
            radius = self.length(0.02, 0.04)
            central = Circle(link, hub, reach + radius if is_ring else reach - radius, is_ring)
            self.mesh(Circle(planet, centre, radius), central)
        self.phased += [planet, driven]
        return driven

    def roller_cam(self, last):
        """Add an eccentric cam to the last link, and a follower with a round end."""
        cam, at, normal = self._cam(last)
        radius = self.length(0.01, 0.02)
        follower = self._follower(at, normal)
        self.touch("slips", cam, Circle(follower, self.pin(at + radius * normal, follower), radius), at, normal)
        return follower

    def flat_cam(self, last):
        """Add an eccentric cam to the last link, and a follower with a flat face."""
        cam, at, normal = self._cam(last)
        follower = self._follower(at, normal)
        self.touch("slips", cam, Line(follower, at - 0.01j * normal, -normal), at, normal)
        return follower

    def _cam(self, last):
        """Add an eccentric circle to the last link, and give it with a point of its rim and the normal there."""
        normal = self.way()
        centre = self.points[self.pivots[last]] + 0.02j * self.sign() * self.about(normal)
        cam = Circle(last, self.pin(centre, last), self.length())
        return cam, centre + cam.radius * normal, normal

    def _follower(self, at, normal):
        """Add a link that slides or swings, by chance, so that it moves roughly along the `normal` at a contact."""
        if self.sign() > 0:
            return self.block(at, self.about(normal))
        return self.pivoted(at + 0.12j * self.sign() * self.about(normal))[0]

    # These are driven by any link.

    def rocker(self, last):
        """Add a rod from the last link to a rocker, which stands roughly square to it."""
        rod, end, along = self.rod_from(last)
        rocker, _ = self.pivoted(end + 0.08j * self.sign() * self.about(along))
        self.pin(end, rod, rocker)
        return rocker

    def slider(self, last):
        """Add a rod from the last link to a slider, whose guide lies roughly along it."""
        rod, end, along = self.rod_from(last)
        slider = self.block(end, self.about(along))
        self.pin(end, rod, slider)
        return slider

    def slotted_lever(self, last):
        """Add a lever, with a block in its slot that is pinned to the last link."""
        at = self.points[self.members[last][0]] + 0.01 * self.way()
        along = self.way()
        lever, _ = self.pivoted(at + 0.15 * self.about(along, 0.3))
        self.pin(at, last, self.block(at, along, lever))
        return lever

    def carriage(self, last):
        """A slider that carries a pinion along a fixed rack."""
        slider = self.slider(last)
        normal = 1j * self.sign() * self.axis[slider]
        pinion, centre = self.pivoted(self.origin[slider] + 0.03 * self.way(), slider)
        circle = Circle(pinion, centre, self.length())
        at = self.points[centre] + circle.radius * normal
        self.touch("teeth", circle, Line(GROUND, at + 0.03j * normal, -normal), at, normal)
        self.phased.append(pinion)
        return pinion

    def wheel(self, last, track="road"):
        """Add a wheel that a rod pushes along a `track`: a straight "road", a "hump" or a "hollow"."""
        rod, end, along = self.rod_from(last)
        wheel, centre = self.pivoted(end, rod)
        circle = Circle(wheel, centre, self.length())
        normal = 1j * self.sign() * self.about(along)
        at = end + circle.radius * normal
        if track == "road":
            self.touch("rolls", circle, Line(GROUND, at + 0.05j * normal, -normal), at, normal)
        else:
            middle = self.pin(at + (-0.15 if track == "hollow" else 0.15) * normal, GROUND)
            self.mesh(circle, Circle(GROUND, middle, 0.15, track == "hollow"), "rolls")
        self.phased.append(wheel)
        return wheel

    def wheel_on_a_hump(self, last):
        return self.wheel(last, "hump")

    def wheel_in_a_hollow(self, last):
        return self.wheel(last, "hollow")


KEEP_A_PIVOT = ["gear", "driving_ring", "driven_ring", "belt", "crossed_belt", "planet", "rocker", "slotted_lever"]
STAGES = [
    *KEEP_A_PIVOT,
    *("rack", "cord", "roller_cam", "flat_cam", "slider", "carriage"),
    *("wheel", "wheel_on_a_hump", "wheel_in_a_hollow"),
]


def machine(last_stage, seed):
    """A random machine that ends in a stage. Odd seeds have friction, and two in three have another stage first."""
    before = [random.Random(f"{last_stage} {seed}").choice(KEEP_A_PIVOT)] if seed % 3 else []
    return Machine(seed, [*before, last_stage], rough=bool(seed % 2))
