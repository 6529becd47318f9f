"""The usual mistakes in finding velocities and accelerations, as the simulated student makes them.

Each function takes an `Attempt`, and gives its answers with one mistake in them; or something false, if the problem
gives no opening for that mistake.
"""

import math
from functools import partial

from student import Student

RPM = 60 / math.tau
AT_REST = 1e-6
"""In rad/s. A link that turns more slowly than this is not turning."""


class Attempt:
    """A student's right answers to a problem, and the links on which a mistake could be made.

    `solved(student, **how)` gives a student's answers, and `chance` is the random generator.
    """

    def __init__(self, student, chance, solved):
        self.student = student
        self.chance = chance
        self.solved = solved
        self.solution = student.solution
        self.values = solved(student)
        self.given, self.rate = next(iter(student.givens[1].items()))
        self.has_one_input = len(student.givens[1]) == 1
        self.has_one_crank = self.has_one_input and self.given.kind == "omega"
        fixed = set(student.links[1])
        self.pivoted = [n for n in student.moving if fixed & set(student.links[n]) and n not in student.slides]
        self.driven = [n for n in student.moving if f"omega{n}" in self.values and student.radius(n) < math.inf]

    def redone(self, **how):
        """The answers when the problem is worked again, with a mistake that `how` puts into the drawing."""
        return self.solved(self.student, **how)

    def changed(self, prefixes, change, every=False, relative=False):
        """The answers with `change` done to one whose name has one of the `prefixes`, or to `every` such one.

        Only relative quantities are taken if `relative`, and otherwise none.
        """
        names = [name for name in self.values if name.startswith(prefixes) and ("/" in name) == relative]
        if not names:
            return None
        chosen = names if every else [self.chance.choice(names)]
        return self.values | {name: change(self.values[name]) for name in chosen}

    def only(self, *prefixes):
        """The right answers whose names have one of these prefixes."""
        return {name: value for name, value in self.values.items() if name.startswith(prefixes)}


def wrong_sense(attempt):
    """Turn the input the wrong way, or write one angular rate with the wrong sense."""
    if attempt.chance.random() < 0.4 and attempt.has_one_input:
        return attempt.redone(speed=-1)
    return attempt.changed(("omega", "alpha"), lambda rate: -rate)


def other_assembly(attempt):
    """Work the problem rightly, but in another of its assemblies."""
    solution = attempt.solution
    if solution.assemblies <= 1:
        return None
    others = [number for number in range(1, solution.assemblies + 1) if number != solution.assembly]
    other = solution.problem.solve(assembly=attempt.chance.choice(others))
    return not other.warnings and attempt.solved(Student(other, attempt.chance, attempt.student.shake))


def wrong_quadrant(attempt):
    """Put one angle into one of the other three quadrants."""
    slips = [lambda angle: 180 - angle, lambda angle: angle + 180, lambda angle: -angle]
    return attempt.changed(("theta",), attempt.chance.choice(slips))


def rpm_mixed(attempt):
    """Mix rad/s with rpm, rev/s or deg/s: in the given speed, or in every angular velocity that is answered."""
    factor = attempt.chance.choice([RPM, 1 / math.tau, 180 / math.pi])
    if attempt.chance.random() < 0.5 and attempt.given.kind == "omega":
        return attempt.redone(speed=factor)
    return attempt.changed(("omega",), lambda rate: rate * factor, every=True)


def units_mixed(attempt):
    """Mix metres with millimetres or centimetres, in one or all of the velocities, or of the accelerations."""
    factor = attempt.chance.choice([1000, 0.001, 100, 0.01])
    prefix = attempt.chance.choice(["v_", "a_"])
    return attempt.changed((prefix,), lambda vector: vector * factor, every=attempt.chance.random() < 0.5)


def wrong_scale(attempt):
    """Read the velocity polygon at a wrong scale. The input's own points are calculated, so they stay right."""
    student = attempt.student
    factor = attempt.chance.choice([2, 0.5, 2.5, 0.4, 5, 0.2])
    if not attempt.has_one_input:
        return None
    link = attempt.given.link
    is_on_the_ground = link in attempt.pivoted or student.slides.get(link, [0])[0] == 1
    known = {f"v_{point}" for point in student.links.get(link, ())} if is_on_the_ground else set()
    values = attempt.only("omega", "v_", "sdot", "theta")
    return {name: value * (1 if name in known or "theta" in name else factor) for name, value in values.items()}


def reversed_relative(attempt):
    """Give one relative velocity the wrong way round."""
    return attempt.changed(("v_",), lambda vector: -vector, relative=True)


def ratio_inverted(attempt):
    """Find an output's speed from the crank's with the ratio upside down."""
    outputs = [link for link in attempt.pivoted if link in attempt.driven]
    if not (attempt.has_one_crank and outputs):
        return None
    name = f"omega{attempt.chance.choice(outputs)}"
    if abs(attempt.solution[name]) <= AT_REST:
        return None
    return {name: attempt.rate**2 / attempt.values[name]} | attempt.only("theta")


def wrong_radius(attempt):
    """Find one link's angular velocity by dividing its side of the polygon by another link's length."""
    drawn = [link for link in attempt.driven if link not in attempt.student.geared]
    if len(drawn) < 2:
        return None
    link, other = attempt.chance.sample(drawn, 2)

    def spoil(student, rates):
        return rates | {link: rates[link] * student.radius(link) / student.radius(other)}

    return attempt.redone(spoil=spoil)


def slip_missing(attempt):
    """Find a slotted lever's speed from the whole velocity of its block, as if the block did not slide along it."""
    student = attempt.student
    if not attempt.has_one_crank:
        return None
    for block, (guide, _, _) in student.slides.items():
        name = f"omega{guide}"
        is_a_lever = guide in attempt.pivoted and guide in attempt.driven
        is_a_plain_block = block != attempt.given.link and len(student.links[block]) == 1
        if is_a_lever and is_a_plain_block and attempt.solution.values.get(name) != attempt.rate:
            (pin,) = student.links[block]
            speed = abs(attempt.values[f"v_{pin}"]) / student.radius(guide)
            return attempt.only("theta") | {name: math.copysign(speed, attempt.values[name])}
    return None


def wrong_normal(attempt, weight):
    """Draw the normal acceleration of one driven link, or of all, multiplied by `weight`: 0 or −1."""
    if not attempt.driven:
        return None
    links = attempt.chance.choice([attempt.driven, [attempt.chance.choice(attempt.driven)]])
    return attempt.redone(normal=dict.fromkeys(links, weight))


def speed_term_missing(attempt):
    """Take each acceleration to be the input's times the velocity ratio, without the term in speed squared."""
    if attempt.solution.mobility != 1:
        return None
    ((accelerated, acceleration),) = attempt.student.givens[2].items()
    if accelerated.link != attempt.given.link:
        return None
    values = attempt.only("omega", "alpha", "theta", "sdot", "sddot")
    for name in attempt.only("alpha", "sddot"):
        velocity = values[name.replace("alpha", "omega").replace("sddot", "sdot")]
        values[name] = velocity / attempt.rate * acceleration
    return values


def centre_for_acceleration(attempt):
    """Find the acceleration of a point of a floating link as if its instant centre were a fixed pivot."""
    student = attempt.student
    values = attempt.values
    unpivoted = [link for link in attempt.driven if link not in attempt.pivoted and len(student.links[link]) > 1]
    floating = [link for link in unpivoted if abs(attempt.solution[f"omega{link}"]) > AT_REST]
    if not floating:
        return None
    link = attempt.chance.choice(floating)
    velocity = student.polygon(1)
    point = attempt.chance.choice(list(student.links[link]))
    per_radius = 1j * values[f"alpha{link}"] * attempt.chance.randrange(2) - velocity[link] ** 2
    # A point of the input link is found before any centre is, so no one would use one for it.
    earlier = [attempt.given.link, *(other for other in floating if other < link)]
    if any(point in student.links.get(other, ()) for other in earlier) or f"a_{point}" not in values:
        return None
    return values | {f"a_{point}": per_radius * (student.at[point] - student.centre(velocity, 1, link))}


def centres_swapped(attempt):
    """Exchange the centres I13 and I24 of a four-link chain, if neither is at infinity."""
    student = attempt.student
    if len(student.links) != 4 or student.wheels:
        return None
    if not all(isinstance(attempt.solution.values[name], list) for name in ("I13", "I24")):
        return None
    velocity = student.polygon(1)
    return attempt.only("theta") | {"I13": student.centre(velocity, 2, 4), "I24": student.centre(velocity, 1, 3)}


OF_MOTION = {
    "sense": wrong_sense,
    "other-assembly": other_assembly,
    "quadrant": wrong_quadrant,
    "rpm": rpm_mixed,
    "unit": units_mixed,
    "scale": wrong_scale,
    "reversed-relative": reversed_relative,
    "ratio-inverted": ratio_inverted,
    "wrong-radius": wrong_radius,
    "slip-missing": slip_missing,
    "normal-missing": partial(wrong_normal, weight=0),
    "normal-reversed": partial(wrong_normal, weight=-1),
    "input-acceleration-missing": partial(Attempt.redone, gain=0),
    "speed-term-missing": speed_term_missing,
    "coriolis-missing": partial(Attempt.redone, coriolis=0),
    "coriolis-halved": partial(Attempt.redone, coriolis=0.5),
    "coriolis-reversed": partial(Attempt.redone, coriolis=-1),
    "centre-for-acceleration": centre_for_acceleration,
    "centres-swapped": centres_swapped,
}
"""Each cause, with the function that makes its mistake."""
