"""A simulated student, who shares no solving code with graphkin.

It takes a linkage's dimensions and givens, and the true pose as a first guess. It then solves every
joint's equation at once by least squares, with each line it would have drawn a little out. What a book would
calculate, such as a gear ratio or a crank pin's speed, it calculates.
"""

import cmath
import math

import student_contacts as contacts
from student_polygon import Polygon, across
from student_position import PositionFigure

from graphkin.linkages.model.quantities import Kind, Quantity

LINKAGE_WIDTH = 120
"""In mm of paper: how far across the linkage is drawn. It is the size that the allowance assumes."""
POLYGON_WIDTH = 90
"""In mm of paper: the same for each polygon."""
HAND_ERROR = 0.5
"""The most by which a length is out, in mm, or a direction, in degrees."""
LEVER = 100
"""In mm of paper: a usual radius, by which an angle or a couple is weighed against lengths or forces."""


class Student:
    """Someone who solves one problem by drawing. The position figure is drawn at once, and the polygons on demand.

    With a `shake` of 1, each length is out by up to 0.5 mm and each direction by up to 0.5°, evenly spread by `random`;
    with 0 they are exact. Link 1 is the ground. `givens` and `mm` are by order: position, velocity and acceleration.
    """

    def __init__(self, solution, random, shake):
        linkage = solution.problem._stated.statement.linkage
        self.linkage = linkage
        self.solution = solution
        self.random = random
        self.shake = shake
        self.exact = Student(solution, random, 0) if shake else self
        self.links = {number: dict(link.points or linkage.bodies[number]) for number, link in linkage.links.items()}
        self.slides = {block: (one.on, one.through, math.radians(one.angle)) for block, one in linkage.slides.items()}
        self.moving = [link for link in self.links if link != 1]
        self.names = list(dict.fromkeys(name for points in self.links.values() for name in points))
        self.first_guess = solution._solved.result.analysis.pose.points
        self.find_the_wheels()
        self.givens = self.read_the_givens()
        self.mm = self.choose_scales()
        self.lever = self.mm[0] * LEVER
        # The position figure fills these: each link's direction, each point's place, and each block's travel.
        self.axis = {}
        self.at = {}
        self.travel = {}
        PositionFigure(self).draw()

    def read_the_givens(self):
        """The given positions, velocities and accelerations, as a table of values for each.

        An input with no acceleration is steady, and one with no position is where the problem draws it.
        """
        solution = self.solution
        result = solution._solved.result
        positions, speeds, accelerations = (
            {given.quantity: given.value for given in result.problem.givens if given.quantity.order == order}
            for order in range(3)
        )
        accelerations = accelerations or {given.at_order(2): 0 * value for given, value in speeds.items()}
        positions = positions or {given.at_order(0): solution[str(given.at_order(0))] for given in speeds}
        for phase in result.analysis.linkage.phases:  # Where a wheel starts from is as good as given.
            (((freedom, link), _),) = phase.levers
            if link in self.links:
                start = Quantity(Kind.THETA if freedom == "turn" else Kind.S, link)
                positions[start] = solution[str(start)]
        return [positions, speeds, accelerations]

    def find_the_wheels(self):
        """Note the links that roll, those together with their arms, and whether the whole mechanism is such a train."""
        rolling = [contact for contact in self.linkage.contacts.values() if contact.rolls]
        self.wheels = {link for contact in rolling for link in contact.links} - {1}
        arms = {contacts.carrier_of(self, contact) for contact in rolling if not contacts.is_line(contact.second)}
        self.geared = self.wheels | (arms - {1, None})
        self.is_train = self.geared == set(self.moving)

    def choose_scales(self):
        """What a millimetre stands for in the position figure and, if any speed is given, in each polygon.

        A figure must hold its points and its wheels. A wheel on a fixed shaft is left out of the polygons, unless there
        is nothing but the train.
        """
        solution = self.solution
        rounds = [shape for shape in self.linkage.shapes.values() if not contacts.is_line(shape)]
        rims = [self.first_guess[one.centre] + one.radius * 1j**quarter for one in rounds for quarter in range(4)]
        scales = [across([*(self.first_guess[name] for name in self.names), *rims]) / LINKAGE_WIDTH]
        if not self.givens[1]:
            return scales
        drawn = [
            one for one in rounds if self.is_train or one.link not in self.wheels or one.centre not in self.links[1]
        ]
        for order, kind in ((1, "v"), (2, "a")):
            points = [0j, *(complex(*solution[f"{kind}_{name}"]) for name in self.linkage.points)]
            images = (2 * one.radius * abs(solution.values.get(f"omega{one.link}", 0)) ** order for one in drawn)
            scales.append(max(across(points), *images, 0) / POLYGON_WIDTH)
        return scales

    def error(self, size=HAND_ERROR):
        """A fresh random error, spread evenly within ± `size`; zero if the student's hand is exact."""
        return self.shake * self.random.uniform(-size, size)

    def tilt(self):
        """A fresh random error of direction, as the unit complex number by which a line is turned."""
        return cmath.rect(1, math.radians(self.error()))

    def drawn(self, vector, order):
        """A vector as it is drawn in the figure of some `order`: a little out in length and direction, unless zero."""
        return vector and vector * self.tilt() * (1 + self.error() * self.mm[order] / abs(vector))

    def first_point(self, link):
        """The name of a link's first point, from which its others are worked."""
        return next(iter(self.links[link]))

    def polygon(self, order, givens=None, velocity=None, normal=None, coriolis=1, **gearing):
        """Draw a polygon, and give each link's, slide's and point's rate. `Polygon` says what the arguments mean."""
        return Polygon(self, order, givens or self.givens[order], velocity, normal or {}, coriolis, gearing).solve()

    def radius(self, link):
        """The length that divides a link's side of a polygon: to its farthest block, or else pin, or else point."""
        first, *rest = self.links[link]
        pins = [name for name in rest if sum(name in points for points in self.links.values()) > 1]
        blocks = [self.first_point(block) for block, (guide, _, _) in self.slides.items() if guide == link]
        return max((abs(self.at[name] - self.at[first]) for name in blocks or pins or rest), default=math.inf)

    def rate_at(self, link, place, rates, velocity=None):
        """The velocity of a link's point at any place; or, given the `velocity` too, its acceleration."""
        first = self.first_point(link)
        return rates[first] + (1j * rates[link] - (velocity[link] ** 2 if velocity else 0)) * (place - self.at[first])

    def centre(self, velocity, first, second):
        """The instant centre of two links: i v / ω from any point, where v and ω are their relative rates."""
        point = self.first_point(second)
        base = self.first_point(first)
        slip = velocity[point] - velocity[base] - 1j * velocity[first] * (self.at[point] - self.at[base])
        return self.at[point] + 1j * slip / (velocity[second] - velocity[first])

    def answers(self, velocity, acceleration):
        """Every angle, travel and rate, and every moving point's velocity and acceleration, as read off."""
        values = {}
        for link in self.moving:
            if link in self.slides:
                values[f"s{link}"] = self.travel[link] + self.error() * self.mm[0]
                values |= {f"sdot{link}": velocity["slip", link], f"sddot{link}": acceleration["slip", link]}
            else:
                values[f"theta{link}"] = math.degrees(cmath.phase(self.axis[link] * self.tilt())) % 360
                values |= {f"omega{link}": velocity[link], f"alpha{link}": acceleration[link]}
        for name in self.linkage.points:
            if name not in self.links[1]:
                values |= {f"v_{name}": self.drawn(velocity[name], 1), f"a_{name}": self.drawn(acceleration[name], 2)}
        for link in self.moving:
            first, *rest = self.links[link]
            if rest and first not in self.links[1]:
                values[f"v_{rest[0]}/{first}"] = self.drawn(velocity[rest[0]] - velocity[first], 1)
        for name, contact in self.linkage.contacts.items():
            if not contact.rolls:
                place = contacts.touching(self, contact)[0]
                first, second = (self.rate_at(link, place, velocity) for link in contact.links)
                values[f"slip_{name}"] = complex(abs(self.drawn(first - second, 1)))
        given = {str(quantity) for givens in self.givens for quantity in givens}
        return {name: value for name, value in values.items() if name not in given}

    def calculates(self):
        """The names of the answers whose sizes a book finds by arithmetic: those of cranks, wheels and givens."""
        turned = set(self.geared)
        for given in self.givens[1]:  # An arm's joints are given from the shoulder outwards.
            if given.kind == "omega" and given.base in (1, *turned):
                turned.add(given.link)
        is_steady = not any(self.givens[2].values())
        names = {f"{kind}{link}" for link in turned for kind in ("omega", "alpha", "sdot", "sddot")}
        for link in turned:
            first, *rest = self.links[link]
            names |= {f"v_{name}/{first}" for name in rest}
            names |= {f"rub_{name}" for name in self.links[link] if name in self.links[1]}
        points = self.driven_points(turned)
        for contact in self.linkage.contacts.values():
            if contact.rolls and contacts.is_line(contact.second):
                points.add(contact.first.centre)
                if is_steady:  # On a wheel that rolls steadily, each point has just ω²r.
                    names |= {f"a_{name}" for name in self.links[contact.first.link]}
        kinds = "va" if self.wheels or is_steady else "v"
        return names | {f"{kind}_{name}" for name in points for kind in kinds}

    def driven_points(self, turned):
        """The points whose speeds need no polygon: those given, on a driven slider, or on a pivoted `turned` link."""
        points = {given.point for given in self.givens[1] if given.kind == "v"}
        for given in self.givens[1]:
            if given.kind == "sdot" and self.slides[given.link][0] == 1:
                points |= set(self.links[given.link])
        for link in turned:
            if set(self.links[link]) & set(self.links[1]):
                points |= set(self.links[link])
        return points
