"""How the simulated student draws a velocity or an acceleration polygon. It shares no solving code with graphkin."""

import numpy as np
import student_contacts as contacts

EXACT = 1e3
"""The weight of an equation that has no error of its own, so that least squares puts any misfit into the rest."""
EXACT_SPIN = 1e5
"""The same for a given ω or α, in mm of paper: `EXACT` times a radius of 100 mm, which makes it a linear rate."""
NOTHING = 1e-9
"""A shorter vector is only rounding. It is not drawn, and so gets no error."""


def across(points):
    """The greatest distance between any two of the points."""
    return max(abs(one - other) for one in points for other in points)


class Polygon:
    """One polygon, as linear equations in every rate, with each line a little out. They are solved by least squares.

    `order` is 1 for velocities. It is 2 for accelerations, which need the `velocity` too. A rate's key is a link's
    number, ("slip", block), or a point's name. To make a mistake, `normal` multiplies the normal part of some links or
    contacts, `coriolis` multiplies every Coriolis part, and `gearing` is passed to `student_contacts.equations`.
    """

    def __init__(self, student, order, givens, velocity, normal, coriolis, gearing):
        self.student = student
        self.order = order
        self.givens = givens
        self.velocity = velocity
        self.normal = normal
        self.coriolis = coriolis
        self.gearing = gearing
        slips = [("slip", block) for block in student.slides]
        coordinates = [(name, axis) for name in student.names for axis in "xy"]
        self.unknowns = [*student.moving, *slips, *coordinates]
        self.rows = []
        self.sides = []

    def solve(self):
        """Each link's, slide's and point's rate, as the student reads it off."""
        self.enter_the_links()
        self.enter_the_slides()
        self.enter_the_contacts()
        self.enter_the_givens()
        values = np.linalg.lstsq(np.array(self.rows), np.array(self.sides), rcond=None)[0]
        return self.read_off(dict(zip(self.unknowns, values, strict=True)))

    def equation(self, terms, known, weight=1.0, along=None):
        """Add the vector equation Σ factor × rate = `known`, where `terms` are pairs of (rate's key, factor).

        If a direction is given, only the part `along` it is kept.
        """
        row = np.zeros(len(self.unknowns), complex)
        for key, factor in terms:
            if isinstance(key, str):
                row[self.unknowns.index((key, "x"))] += factor
                row[self.unknowns.index((key, "y"))] += factor * 1j
            elif key != 1:  # The ground does not turn.
                row[self.unknowns.index(key)] += factor
        if along:
            row = (row * abs(along) / along).real
            known = (known * abs(along) / along).real
        self.rows += [weight * row.real, weight * row.imag]
        self.sides += [weight * complex(known).real, weight * complex(known).imag]

    def carried(self, link, point):
        """The rate of a link's own point at the place of `point`, as the terms of an equation and a known part.

        It is the rate of the link's first point, plus i ω r; or plus i α r, with −ω² r as the known part. A geared
        link's ω is calculated, so the error is in the length ω r that is laid off from it.
        """
        student = self.student
        first = student.first_point(link)
        arm = student.at[point] - student.at[first]
        inward = -(self.velocity[link] ** 2) * arm * self.normal.get(link, 1) if self.velocity else 0
        if link in student.geared and self.order == 1 and point in student.links[link] and abs(arm) > NOTHING:
            arm *= 1 + student.error() * student.mm[1] / abs(arm * student.solution[f"omega{link}"])
        terms = [(first, 1), (link, 1j * arm * student.tilt())]
        return terms, student.drawn(inward * (abs(inward) > NOTHING), self.order)

    def enter_the_links(self):
        """Add the equations which say that the ground's points are at rest, and that each link is rigid."""
        student = self.student
        for name in student.links[1]:
            self.equation([(name, 1)], 0, EXACT)
        for link in student.moving:
            for name in list(student.links[link])[1:]:
                terms, known = self.carried(link, name)
                self.equation([*terms, (name, -1)], -known)

    def enter_the_slides(self):
        """Add each block's equations: it turns with its guide, and moves with it but for a slip and a Coriolis part."""
        student = self.student
        velocity = self.velocity
        for block, (guide, _, _) in student.slides.items():
            point = student.first_point(block)
            along = student.axis[block]
            terms, known = self.carried(guide, point)
            coriolis = 2j * velocity[block] * velocity["slip", block] * along * self.coriolis if velocity else 0
            known += student.drawn(coriolis * (abs(coriolis) > NOTHING), self.order)
            self.equation([*terms, (("slip", block), along * student.tilt()), (point, -1)], -known)
            self.equation([(block, 1), (guide, -1)], 0, EXACT * student.mm[0])

    def enter_the_contacts(self):
        """Add the equations which say that shapes stay in touch, and that those which roll do not slip."""
        student = self.student
        for contact in student.linkage.contacts.values():
            part = self.coriolis if contacts.is_line(contact.second) else self.normal.get(contact.name, 1)
            for one in contacts.equations(student, contact, self.carried, self.velocity, part, **self.gearing):
                self.equation(one.terms, one.known, one.weight, one.along)

    def enter_the_givens(self):
        """Add an equation for each given rate, as the ruler lays it off. A rate of zero has no error."""
        student = self.student
        # What drives a wheel is not laid off, but used in a ratio.
        scale = 0 if student.wheels else student.mm[self.order]
        for given, value in self.givens.items():
            if given.axis:
                self.equation([((given.point, given.axis), 1)], value and value + student.error() * scale, EXACT)
            elif given.point:
                self.equation([(given.point, 1)], student.drawn(value, self.order), EXACT)
            elif given.kind in ("sdot", "sddot"):
                self.equation([(("slip", given.link), 1)], value and value + student.error() * scale, EXACT)
            else:
                reach = across(list(student.links[given.link].values())) or student.lever
                spin = value and value + student.error() * scale / reach
                self.equation([(given.link, 1), (given.base, -1)], spin, EXACT_SPIN * student.mm[0])

    def read_off(self, found):
        """The rates by their keys, from the unknowns that were `found`, with a slip of the ruler in each side read.

        A rate that is given, or is calculated through gears, is not read. A block turns as its guide does.
        """
        student = self.student
        scale = student.mm[self.order]
        rates = {1: 0.0} | {name: complex(found[name, "x"], found[name, "y"]) for name in student.names}
        rates |= {("slip", block): found["slip", block] + student.error() * scale for block in student.slides}
        for link in sorted(student.moving, key=lambda link: link in student.slides):
            given = [value for one, value in self.givens.items() if str(one) in (f"omega{link}", f"alpha{link}")]
            misread = 0 if link in student.geared else student.error() * scale / student.radius(link)
            rates[link] = given[0] if given else found[link] + misread
        return rates | {block: rates[guide] for block, (guide, _, _) in student.slides.items()}
