"""The simulated student's answers, made rightly or with one of the usual mistakes."""

from planting_motion import OF_MOTION, Attempt
from student_contacts import is_line, touching
from student_forces import FreeBodies, rubbing_speeds

ROUNDING = 0.003
"""The share by which working to three figures may put a calculation out."""


def worked(student, speed=1.0, gain=1.0, spoil=None, gearing=None, loading=None, **how):
    """A student's answers as they come off the drawing, by name.

    `speed` and `gain` multiply the given velocities and accelerations. `spoil` may change the velocities that are
    found. `gearing`, `loading` and `how` weight the terms that are drawn: 0 leaves one out, and −1 reverses it.
    """
    values = {}
    velocity = None
    acceleration = None
    if student.givens[1]:
        speeds = {quantity: value * speed for quantity, value in student.givens[1].items()}
        gains = {quantity: value * gain for quantity, value in student.givens[2].items()}
        velocity = student.polygon(1, speeds, **gearing or {})
        velocity = spoil(student, velocity) if spoil else velocity
        acceleration = student.polygon(2, gains, velocity, **how, **gearing or {})
        values = student.answers(velocity, acceleration)
    if student.linkage.loading:
        values |= FreeBodies(student, velocity, acceleration, **loading or {}).answers()
        values |= rubbing_speeds(student, velocity)
    return values


def solved(student, **how):
    """A student's answers by name: drawn, but for the sizes that a book calculates, which are out only by rounding.

    `how` is passed to `worked`, and may put a mistake in.
    """
    values = worked(student, **how)
    if not student.shake:
        return values
    calculated = student.calculates()
    for name, exact in worked(student.exact, **how).items():
        if name in calculated or (student.is_train and name.startswith(("T", "F"))):
            size = abs(exact) * (1 + student.error(ROUNDING))
            values[name] = size * (values[name] / abs(values[name])) if values[name] else exact
    return values


def plant(cause, student, chance):
    """Answers with one mistake in them; something false if this problem gives no opening for it."""
    if cause in OF_FORCES:
        return student.linkage.loading and in_the_forces(cause, student, chance)
    if cause in OF_ROLLING:
        return student.wheels and in_the_rolling(cause, student)
    return student.givens[1] and OF_MOTION[cause](Attempt(student, chance, solved))


def in_the_forces(cause, student, chance):
    """Answers with the mistake `cause` in the forces; something false if this problem gives no opening for it."""
    loading = student.linkage.loading
    values = solved(student)
    if cause == "action-for-reaction":
        name = chance.choice([name for name in values if name.startswith(("T", "F"))])
        return values | {name: -values[name]}
    if cause == "rubbing-sign":
        return loading.pins and values | rubbing_speeds(student, student.polygon(1), sign=1)
    if cause == "obliquity-missing":
        return without_obliquity(student, values)
    term, weight = OF_FORCES[cause]
    has_it = {"weight": loading.gravity, "friction": loading.has_friction}.get(term, loading.masses)
    return has_it and solved(student, loading={term: weight})


def without_obliquity(student, values):
    """For a slider-crank with a light rod and no friction: the piston's effort goes straight to the crank pin."""
    loading = student.linkage.loading
    is_plain = 3 not in loading.masses and not loading.has_friction
    if not (is_plain and list(student.slides) == [4] and student.moving == [2, 3, 4]):
        return None
    along = student.axis[4]
    effort = -(values["F34"] / along).real * along
    shaft, pin = (student.at[name] for name in student.links[2])
    return {
        "T2": -(effort / (pin - shaft)).imag * abs(pin - shaft) ** 2 * loading.metres,
        "F34": -effort,
        "F23": -effort,
    }


def in_the_rolling(cause, student):
    """Answers with the mistake `cause` in a gear or a wheel; something false if there is no opening for it."""
    if cause == "mesh-reversal-missing":
        return solved(student, gearing={"mesh": -1})
    if cause == "arm-missing":
        # Driven by a wheel, a train that has lost its arm cannot be worked at all.
        return all(given.link not in student.wheels for given in student.givens[1]) and solved(
            student, gearing={"arm": 0}
        )
    roads = [one for one in student.linkage.contacts.values() if one.rolls and is_line(one.second)]
    road = next((one for one in roads if one.second.link == 1), None)
    if not road:
        return None
    wheel = road.first
    values = solved(student)
    if cause == "times-radius":
        name = f"omega{wheel.link}"
        return name in values and {name: values[name] * wheel.radius**2}
    velocity = student.polygon(1)
    turning = 1j * student.polygon(2, None, velocity)[wheel.link] - velocity[wheel.link] ** 2
    contact = touching(student, road)[0]
    return values | {f"a_{name}": turning * (student.at[name] - contact) for name in student.links[wheel.link]}


OF_ROLLING = ["mesh-reversal-missing", "arm-missing", "times-radius", "contact-acceleration-missing"]
OF_FORCES = {
    "inertia-missing": ("inertia", 0),
    "inertia-reversed": ("inertia", -1),
    "inertia-couple-missing": ("couple", 0),
    "weight-missing": ("weight", 0),
    "friction-missing": ("friction", 0),
    "friction-side": ("friction", -1),
    "action-for-reaction": None,
    "rubbing-sign": None,
    "obliquity-missing": None,
}
"""Each with the term of the free bodies that it changes, and what that is multiplied by."""
CAUSES = [*OF_MOTION, *OF_ROLLING, *OF_FORCES]
