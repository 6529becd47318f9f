"""A simulated student, who shares no solving code with graphkin.

It takes a linkage's dimensions and givens, and the true pose as a first guess. It then solves every
joint's equation at once by least squares, with each line it would have drawn a little out. What a book would
calculate, such as a gear ratio or a crank pin's speed, it calculates.
"""

import cmath
import math

import numpy as np
import student_contacts as contacts

from graphkin.linkages.model.quantities import Kind, Quantity

PAPER = (120, 90)
"""The mm across at which the linkage and each polygon are drawn: the size that the allowance assumes."""


def across(points):
    return max(abs(a - b) for a in points for b in points)


class Student:
    """`shake` 1 draws each length to ±0.5 mm and each direction to ±0.5°, evenly spread; 0 is exact."""

    def __init__(self, solution, random, shake):
        analysis = solution._solved.result.analysis
        self.linkage = linkage = solution.problem._stated.statement.linkage
        self.solution, self.random, self.shake = solution, random, shake
        self.exact = Student(solution, random, 0) if shake else self
        self.links = {n: dict(link.points or linkage.bodies[n]) for n, link in linkage.links.items()}
        self.slides = {n: (s.on, s.through, math.radians(s.angle)) for n, s in linkage.slides.items()}
        self.moving = [n for n in self.links if n != 1]
        self.names = list(dict.fromkeys(name for points in self.links.values() for name in points))
        self.first_guess = analysis.pose.points
        self.find_the_wheels()
        self.givens = [{}, {}, {}]
        for given in solution._solved.result.problem.givens:
            self.givens[given.quantity.order][given.quantity] = given.value
        self.givens[2] = self.givens[2] or {q.at_order(2): 0 * v for q, v in self.givens[1].items()}
        self.givens[0] = self.givens[0] or {q.at_order(0): solution[str(q.at_order(0))] for q in self.givens[1]}
        for phase in analysis.linkage.phases:  # Where a wheel starts from is as good as given.
            (((freedom, link), _),) = phase.levers
            if link in self.links:
                start = Quantity(Kind.THETA if freedom == "turn" else Kind.S, link)
                self.givens[0][start] = solution[str(start)]
        self.choose_scales()
        self.draw_position()

    def find_the_wheels(self):
        """The links that roll, and whether there is nothing else but their arms."""
        rolling = [contact for contact in self.linkage.contacts.values() if contact.rolls]
        self.wheels = {link for contact in rolling for link in contact.links} - {1}
        arms = {contacts.carrier_of(self, contact) for contact in rolling if not contacts.is_line(contact.second)}
        self.geared = self.wheels | (arms - {1, None})
        self.is_train = self.geared == set(self.moving)

    def choose_scales(self):
        """What a millimetre stands for in the position figure, and in each polygon."""
        solution = self.solution
        rounds = [shape for shape in self.linkage.shapes.values() if not contacts.is_line(shape)]
        rims = [self.first_guess[one.centre] + one.radius * 1j**k for one in rounds for k in range(4)]
        self.mm = [across([*(self.first_guess[name] for name in self.names), *rims]) / PAPER[0]]
        drawn = [
            one for one in rounds if self.is_train or one.link not in self.wheels or one.centre not in self.links[1]
        ]
        for order, kind in enumerate("va" if self.givens[1] else "", 1):
            points = [0j, *(complex(*solution[f"{kind}_{name}"]) for name in self.linkage.points)]
            images = (2 * one.radius * abs(solution.values.get(f"omega{one.link}", 0)) ** order for one in drawn)
            self.mm.append(max(across(points), *images, 0) / PAPER[1])

    def error(self, size=0.5):
        return self.shake * self.random.uniform(-size, size)

    def tilt(self):
        return cmath.rect(1, math.radians(self.error()))

    def drawn(self, vector, order):
        return vector and vector * self.tilt() * (1 + self.error() * self.mm[order] / abs(vector))

    def draw_position(self):
        solution, count = self.solution, len(self.moving)
        for n, points in self.links.items():
            first, *rest = points
            for index, name in enumerate(rest):
                arm = points[name] - points[first]
                aside = 1j * self.error() * (index > 0 or n == 1)
                points[name] += arm / abs(arm) * self.mm[0] * (self.error() + aside)
        givens = {
            q: math.radians(v + self.error())
            if q.kind == "theta"
            else v + self.mm[0] * (self.error() + 1j * self.error() * (q.kind == "r"))
            for q, v in self.givens[0].items()
        }

        compasses = [(one, self.error() * self.mm[0]) for one in self.linkage.contacts.values() if not one.held]

        def unpack(x):
            angle = {1: 0.0} | dict(zip(self.moving, x[:count], strict=True))
            return angle, {1: 0j} | dict(zip(self.moving, x[count : 2 * count] + 1j * x[2 * count :], strict=True))

        def residuals(x):
            angle, origin = unpack(x)
            self.axis, self.at, self.travel, gaps = {n: cmath.rect(1, a) for n, a in angle.items()}, {}, {}, []
            for n, points in self.links.items():
                for name, local in points.items():
                    here = origin[n] + self.axis[n] * local
                    gaps.append(here - self.at.setdefault(name, here))
            for n, (on, through, tilt) in self.slides.items():
                offset = (origin[n] - origin[on] - self.axis[on] * through) / self.axis[n]
                self.travel[n] = offset.real
                gaps.append(offset.imag + 1j * size * math.sin(angle[n] - angle[on] - tilt))
            gaps += [contacts.gap(self, contact, error) for contact, error in compasses]
            for q, value in givens.items():
                if q.kind == "theta":
                    gaps.append(100 * size * math.sin(angle[q.link] - angle[q.base] - value))
                else:
                    at = self.at[q.point] if q.point else self.travel[q.link]
                    gaps.append(100 * ({"x": at.real, "y": at.imag}.get(q.axis, at) - value))
            return np.array(gaps, complex).view(float)

        size = self.mm[0] * 100
        angles = [math.radians(solution[f"theta{n}"]) for n in self.moving]
        firsts = [next(iter(self.links[n].items())) for n in self.moving]
        origins = np.array(
            [self.first_guess[p] - cmath.rect(1, a) * local for (p, local), a in zip(firsts, angles, strict=True)]
        )
        x = np.concatenate([angles, origins.real, origins.imag])
        steps = 1e-6 * np.array([1] * count + [size] * 2 * count)
        for _ in range(3):
            here = residuals(x)
            slopes = np.array(
                [(residuals(x + step * row) - here) / step for step, row in zip(steps, np.eye(len(x)), strict=True)]
            )
            x = x - np.linalg.lstsq(slopes.T, here, rcond=None)[0]
        residuals(x)

    def polygon(self, order, givens=None, velocity=None, normal=None, coriolis=1, **gearing):
        """Each link's, slide's and point's rate. `normal`, `coriolis` and `gearing` weight those parts of it."""
        unknowns = [
            *self.moving,
            *(("slip", n) for n in self.slides),
            *((p, axis) for p in self.names for axis in "xy"),
        ]
        rows, sides = [], []

        def equation(terms, known, weight=1.0, along=None):
            row = np.zeros(len(unknowns), complex)
            for key, factor in terms:
                for part, unit in ((key, 1),) if not isinstance(key, str) else (((key, "x"), 1), ((key, "y"), 1j)):
                    if part != 1:
                        row[unknowns.index(part)] += factor * unit
            if along:
                row, known = (row * abs(along) / along).real, (known * abs(along) / along).real
            rows.extend((weight * row.real, weight * row.imag))
            sides.extend((weight * complex(known).real, weight * complex(known).imag))

        def carried(link, point):
            """The terms for a point of a link, from the link's first point; and their known part."""
            first = next(iter(self.links[link]))
            arm = self.at[point] - self.at[first]
            inward = -(velocity[link] ** 2) * arm * (normal or {}).get(link, 1) if velocity else 0
            if link in self.geared and order == 1 and point in self.links[link] and abs(arm) > 1e-9:
                arm *= 1 + self.error() * self.mm[1] / abs(arm * self.solution[f"omega{link}"])
            return [(first, 1), (link, 1j * arm * self.tilt())], self.drawn(inward * (abs(inward) > 1e-9), order)

        for name in self.links[1]:
            equation([(name, 1)], 0, 1e3)
        for link in self.moving:
            for name in list(self.links[link])[1:]:
                terms, known = carried(link, name)
                equation([*terms, (name, -1)], -known)
        for link, (on, _, _) in self.slides.items():
            block = next(iter(self.links[link]))
            terms, known = carried(on, block)
            turning = 2j * velocity[link] * velocity["slip", link] * self.axis[link] * coriolis if velocity else 0
            known += self.drawn(turning * (abs(turning) > 1e-9), order)
            equation([*terms, (("slip", link), self.axis[link] * self.tilt()), (block, -1)], -known)
            equation([(link, 1), (on, -1)], 0, 1e3 * self.mm[0])
        for contact in self.linkage.contacts.values():
            part = coriolis if contacts.is_line(contact.second) else (normal or {}).get(contact.name, 1)
            for terms, known, along, weight in contacts.equations(self, contact, carried, velocity, part, **gearing):
                equation(terms, known, weight, along)
        slip = 0 if self.wheels else self.mm[order]  # What drives a wheel is not laid off, but used in a ratio.
        for q, value in (givens or self.givens[order]).items():
            if q.axis:
                equation([((q.point, q.axis), 1)], value and value + self.error() * slip, 1e3)
            elif q.point:
                equation([(q.point, 1)], self.drawn(value, order), 1e3)
            elif q.kind in ("sdot", "sddot"):
                equation([(("slip", q.link), 1)], value and value + self.error() * slip, 1e3)
            else:
                reach = across(list(self.links[q.link].values())) or 100 * self.mm[0]
                equation(
                    [(q.link, 1), (q.base, -1)],
                    value and value + self.error() * slip / reach,
                    1e5 * self.mm[0],
                )
        found = dict(zip(unknowns, np.linalg.lstsq(np.array(rows), np.array(sides), rcond=None)[0], strict=True))
        rates = {1: 0.0} | {p: complex(found[p, "x"], found[p, "y"]) for p in self.names}
        rates |= {("slip", n): found["slip", n] + self.error() * self.mm[order] for n in self.slides}
        for link in sorted(self.moving, key=lambda n: n in self.slides):
            given = [v for q, v in (givens or self.givens[order]).items() if str(q) in (f"omega{link}", f"alpha{link}")]
            misread = 0 if link in self.geared else self.error() * self.mm[order] / self.radius(link)
            rates[link] = given[0] if given else found[link] + misread
        return rates | {n: rates[on] for n, (on, _, _) in self.slides.items()}

    def radius(self, link):
        """The length that a link's side of the polygon is divided by."""
        first, *rest = self.links[link]
        pins = [p for p in rest if sum(p in points for points in self.links.values()) > 1]
        blocks = [next(iter(self.links[n])) for n, (on, _, _) in self.slides.items() if on == link]
        return max((abs(self.at[p] - self.at[first]) for p in blocks or pins or rest), default=math.inf)

    def rate_at(self, link, place, rates, velocity=None):
        """The velocity of a link's point at any place; or, given the `velocity` too, its acceleration."""
        first = next(iter(self.links[link]))
        return rates[first] + (1j * rates[link] - (velocity[link] ** 2 if velocity else 0)) * (place - self.at[first])

    def centre(self, velocity, first, second):
        point = next(iter(self.links[second]))
        base = next(iter(self.links[first]))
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
        for name in (name for name in self.linkage.points if name not in self.links[1]):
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
        given = {str(q) for givens in self.givens for q in givens}
        return {name: value for name, value in values.items() if name not in given}

    def calculates(self):
        """The answers whose sizes a book finds by arithmetic: those of cranks, of wheels, and of what is given."""
        given = list(self.givens[1])
        turned = set(self.geared)
        for q in given:  # An arm's joints are given from the shoulder outwards.
            if q.kind == "omega" and q.base in (1, *turned):
                turned.add(q.link)
        points = {q.point for q in given if q.kind == "v"}
        points |= {
            name for q in given if q.kind == "sdot" and self.slides[q.link][0] == 1 for name in self.links[q.link]
        }
        names = {f"{kind}{link}" for link in turned for kind in ("omega", "alpha", "sdot", "sddot")}
        for link in turned:
            first, *rest = self.links[link]
            names |= {f"v_{name}/{first}" for name in rest}
            if set(self.links[link]) & set(self.links[1]):
                points |= set(self.links[link])
        for contact in self.linkage.contacts.values():
            if contact.rolls and contacts.is_line(contact.second):
                points.add(contact.first.centre)
                if not any(self.givens[2].values()):  # On a wheel that rolls steadily, each point has just ω²r.
                    names |= {f"a_{name}" for name in self.links[contact.first.link]}
        is_steady = self.wheels or not any(self.givens[2].values())
        names |= {f"{kind}_{name}" for name in points for kind in ("va" if is_steady else "v")}
        return names | {f"rub_{name}" for name in self.links[1] if any(name in self.links[link] for link in turned)}
