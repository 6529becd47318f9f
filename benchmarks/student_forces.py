"""How the simulated student finds forces. It shares no solving code with graphkin.

Every link is put in balance at once, by least squares. Each link's polygon misses closing by up to half a millimetre,
with the greatest force drawn 90 mm long. Each load is ruled a little askew, and each arm is measured a little out.
"""

import math
from typing import NamedTuple

import numpy as np
from student_contacts import is_line, touching

PAPER = 90
"""The mm at which the greatest force is drawn."""
PASSES = 12
"""How often the forces are drawn again, with friction and the teeth's thrust on the side that the last time showed."""
NO_ARM = 1e-9
"""In the file's unit. A force that is nearer than this to a pivot acts at it, and has no arm to measure."""


class Action(NamedTuple):
    """A force `at` a place and a couple in N × the file's unit, which act on `link` and back on `base`."""

    link: int
    base: int
    force: complex
    at: complex
    couple: float = 0


class FreeBodies:
    """The forces on each link of a student's drawing, given the rates that the student found.

    To make a mistake, `inertia`, `couple`, `weight` and `friction` multiply those terms: 0 leaves one out, and −1
    reverses it.
    """

    def __init__(self, student, velocity, acceleration, inertia=1, couple=1, weight=1, friction=1):
        self.student = student
        self.velocity = velocity
        self.friction = friction
        self.loading = student.linkage.loading
        values = student.solution.values
        greatest = max(
            (math.hypot(*force) for name, force in values.items() if name.startswith("F") and force), default=0
        )
        self.mm = 0.0 if student.is_train else greatest / PAPER
        self.arm_errors = {}
        self.known = [self.unclosed(link) for link in student.moving]
        for load in self.loading.loads:
            if load.size is not None:
                self.known.append(self.action(load, load.size, student.tilt()))
        for link, (mass, centre, moment) in self.loading.masses.items():
            force = -inertia * mass * self.loading.metres * acceleration[centre] if acceleration else 0
            turning = -inertia * couple * moment * acceleration[link] / self.loading.metres if acceleration else 0
            self.known.append(Action(link, 1, force * student.tilt(), student.at[centre], turning))
            self.known.append(Action(link, 1, -1j * weight * mass * self.loading.gravity, student.at[centre]))
        self.efforts = [load for load in self.loading.loads if load.size is None]

    def unclosed(self, link):
        """The small force by which a link's polygon misses closing. A wheel's forces are calculated."""
        student = self.student
        point = min(student.links[link], key=lambda name: name in student.links[1])
        is_wheel = link in student.wheels and len(student.links[link]) == 1
        return Action(link, 1, complex(student.error(), student.error()) * self.mm * (not is_wheel), student.at[point])

    def action(self, load, size, tilt=1):
        """What a load of some size does: it is a couple, a force that is ruled askew by `tilt`, or a slide's thrust."""
        student = self.student
        if load.acts == "T":
            return Action(load.link, load.base, 0, 0, size / self.loading.metres)
        if load.acts == "F":
            is_ruled = load.link in student.slides  # It lies along the guide, which is on the paper already.
            return Action(
                load.link, load.base, size * load.direction * (1 if is_ruled else tilt), student.at[load.point]
            )
        return Action(load.link, load.base, size * student.axis[load.link], student.at[student.first_point(load.link)])

    def at_the_pins(self, last):
        """A unit of the x and of the y of each pin's force. `last` holds the joints' forces from the drawing before.

        With friction the force touches the friction circle, on the side that resists the motion.
        """
        student = self.student
        for name in student.names:
            base, *others = (link for link, points in student.links.items() if name in points)
            pin = self.loading.pins.get(name)
            for link in others:
                at = student.at[name]
                force = last.get((base, link))
                if force and pin and pin.friction:
                    circle = pin.radius * math.sin(math.atan(pin.friction)) * self.friction
                    at += 1j * np.sign(self.velocity[link] - self.velocity[base]) * circle * force / abs(force)
                yield from (Action(link, base, axis, at) for axis in (1, 1j))

    def at_the_slides(self, last):
        """A unit of each guide's normal force, with its drag on the side that the `last` forces show; and a couple."""
        student = self.student
        for link, (guide, _, _) in student.slides.items():
            along = student.axis[link]
            force = last.get((guide, link))
            drag = 0
            if force and link in self.loading.guides:
                way = np.sign(self.velocity["slip", link] * (force / along).imag)
                drag = self.friction * self.loading.guides[link] * way
            yield Action(link, guide, along * (1j - drag), student.at[student.first_point(link)])
            yield Action(link, guide, 0, 0, student.lever)

    def at_the_contacts(self, last):
        """A unit of each contact's force: its normal and any grip; or, for teeth, the tangential force and its thrust.

        The thrust pushes the wheels apart, so its side goes by the `last` forces.
        """
        for contact in self.student.linkage.contacts.values():
            at, inward = touching(self.student, contact)
            link = contact.first.link
            base = contact.second.link
            if not contact.held:
                yield Action(link, base, inward, at)
                if contact.rolls:
                    yield Action(link, base, inward * 1j, at)
                continue
            force = last.get((base, link))
            is_cord = is_line(contact.second) and contact.second.style
            thrust = 0 if is_cord or not force else np.sign((force / inward).imag)
            yield Action(link, base, inward * (1j + thrust * math.tan(math.radians(contact.pressure))), at)

    def column(self, index, link, base, force, at, couple):
        """What an action adds to each link's sums of forces and of moments, with its arm measured a little out.

        `index` is the number of an unknown, and `None` for a known load. Each arm keeps its error from pass to pass.
        """
        student = self.student
        sums = []
        for body in student.moving:
            sign = (body == link) - (body == base)
            pivot = student.at[student.first_point(body)]
            is_measured = self.mm and body not in student.wheels and abs(at - pivot) > NO_ARM
            slip = self.arm_errors.setdefault((body, at if index is None else index), student.error() * student.mm[0])
            moment = (force * (at - pivot).conjugate()).imag + abs(force) * slip * bool(is_measured) + couple
            sums += [sign * force.real, sign * force.imag, sign * moment / student.lever]
        return sums

    def solve(self, efforts):
        """Balance every link, and give each joint's force by (base, link), with the size of each of the `efforts`."""
        student = self.student
        forces = {}
        known = np.sum([self.column(None, *action) for action in self.known], axis=0)
        for _ in range(PASSES):
            joints = [*self.at_the_pins(forces), *self.at_the_slides(forces), *self.at_the_contacts(forces)]
            actions = [*joints, *(self.action(effort, 1.0) for effort in efforts)]
            matrix = np.array([self.column(index, *action) for index, action in enumerate(actions)]).T
            sizes = np.linalg.lstsq(matrix, -known, rcond=None)[0]
            forces = {}
            for (link, base, force, _, _), size in zip(joints, sizes, strict=False):
                forces[base, link] = forces.get((base, link), 0j) + force * size
            if not (self.loading.has_friction or student.wheels):
                break
        return forces, sizes[len(joints) :]

    def read_off(self, force):
        """A force as it is measured off its polygon, a little out in direction and in size."""
        student = self.student
        return force and force * student.tilt() * (1 + student.error() * self.mm / abs(force))

    def answers(self):
        """The couple at the input, and every joint's force that statics fixes."""
        values = self.student.solution.values
        (name,) = (name for name in values if name[0] == "T" and name[1:].isdigit())
        effort = self.efforts[0] if self.efforts else Couple(int(name[1:]))
        forces, (couple,) = self.solve([effort])
        answers = {name: float(couple)}
        for (base, link), force in forces.items():
            name = f"F{min(base, link)}{max(base, link)}"
            if values[name]:
                answers[name] = self.read_off(complex(force if base < link else -force))
        return answers


class Couple:
    """The effort of a problem that marks none."""

    acts = "T"
    base = 1

    def __init__(self, link):
        self.link = link


def rubbing_speeds(student, velocity, sign=-1):
    """Each pin's rubbing speed, r |ω₁ − ω₂|, by name. A `sign` of 1 makes the mistake of adding the two ω."""
    speeds = {}
    for name, pin in student.linkage.loading.pins.items():
        first, second = (link for link, points in student.links.items() if name in points)
        speeds[f"rub_{name}"] = complex(pin.radius * abs(velocity[first] + sign * velocity[second]))
    return speeds
