"""How the simulated student deals with wheels, gears and cams. It shares no solving code with graphkin."""

from typing import NamedTuple

BY_ARITHMETIC = 1e4
"""The weight of an equation that is calculated, beside those that are drawn."""


def is_line(shape):
    """Whether a shape is straight, as a rack or a flat face is, and not a circle."""
    return not hasattr(shape, "centre")


def signed_radii(contact):
    """Two circles' radii. The second is negative if they turn the same way, as a ring or an open belt makes them."""
    first = contact.first
    second = contact.second
    same_way = not contact.crossed if contact.touch == "belt" else first.inside or second.inside
    return first.radius, -second.radius if same_way else second.radius


def line_as_drawn(student, shape):
    """A point of a straight shape and its unit direction, as they lie in the student's position figure."""
    axis = student.axis[shape.link]
    name, local = next(iter(student.links[shape.link].items()))
    return student.at[name] + axis * (shape.through - local), axis * shape.direction


def gap(student, contact, error):
    """How far two shapes are from touching, with the compass set out by `error`."""
    centre = student.at[contact.first.centre]
    if is_line(contact.second):
        through, along = line_as_drawn(student, contact.second)
        return abs(((centre - through) / along).imag) - contact.first.radius - error
    return abs(student.at[contact.second.centre] - centre) - abs(sum(signed_radii(contact))) - error


def touching(student, contact):
    """The point of contact, and the direction from it into the first shape's body."""
    centre = student.at[contact.first.centre]
    if is_line(contact.second):
        through, along = line_as_drawn(student, contact.second)
        outward = -1j * along * (1 if ((centre - through) / along).imag > 0 else -1)
    else:
        apart = student.at[contact.second.centre] - centre
        outward = apart / abs(apart) * (-1 if contact.second.inside else 1)
    return centre + contact.first.radius * outward, outward if contact.first.inside else -outward


def carrier_of(student, contact):
    """The link that has both centres, if there is one."""
    centres = {contact.first.centre, contact.second.centre}
    return next((link for link, points in student.links.items() if centres <= points.keys()), None)


class Equation(NamedTuple):
    """The sum of each rate times its factor is `known`, in the direction `along`."""

    terms: list
    known: complex
    along: complex
    weight: float = 1.0


def equations(student, contact, carried, velocity, part, mesh=1, arm=1):
    """The equations that a contact adds to a polygon: that its shapes stay in touch, and that they roll if they do.

    Two circles' centres stay the same distance apart, and they roll if r₁ω₁ + r₂ω₂ = (r₁ + r₂) × the ω of their line of
    centres. `carried` is the polygon's method of that name, and `velocity` is given only for accelerations. To make a
    mistake, `part` multiplies the contact's own normal or Coriolis part, a `mesh` of −1 forgets that gears turn
    opposite ways, and an `arm` of 0 forgets their arm.
    """
    if is_line(contact.second):
        yield from _on_a_line(student, contact, carried, velocity, part)
        return
    first = contact.first
    second = contact.second
    apart = student.at[second.centre] - student.at[first.centre]
    relative = [(second.centre, 1), (first.centre, -1)]
    if not contact.held:
        inward = -(abs(velocity[second.centre] - velocity[first.centre]) ** 2) / apart.conjugate() if velocity else 0
        yield Equation(relative, student.drawn(inward * part, 2), apart * student.tilt())
    if contact.rolls:
        radius, other = signed_radii(contact)
        other *= mesh if other > 0 else 1
        if carrier := carrier_of(student, contact):
            turning = [(carrier, -(radius + other) * arm)]
        else:
            turning = [(point, -sign * (radius + other) / (1j * apart)) for point, sign in relative]
        yield Equation([(first.link, radius), (second.link, other), *turning], 0, 1, BY_ARITHMETIC)


def _on_a_line(student, contact, carried, velocity, coriolis):
    """The equations of a circle on a line, in the motion of its centre relative to the line's link.

    Across the line that is nothing but a Coriolis part, which is multiplied by `coriolis`. Along the line, if the
    circle rolls, it is the radius times the relative ω or α.
    """
    wheel = contact.first
    line = contact.second
    through, along = line_as_drawn(student, line)
    terms, known = carried(line.link, wheel.centre)
    relative = [(wheel.centre, 1), *((key, -factor) for key, factor in terms)]
    if not contact.held:
        turning = 0
        if velocity:
            slip = velocity[wheel.centre] - student.rate_at(line.link, student.at[wheel.centre], velocity)
            turning = student.drawn(2j * velocity[line.link] * slip * coriolis, 2)
        is_level = contact.rolls and line.link == 1 and not line.angle % 90  # A road is ruled with the T-square.
        yield Equation(relative, known + turning, 1j * along * (1 if is_level else student.tilt()))
    if contact.rolls:
        height = wheel.radius * (1 if ((student.at[wheel.centre] - through) / along).imag > 0 else -1)
        rims = [(wheel.link, height * along), (line.link, -height * along)]
        yield Equation([*relative, *rims], known, along, BY_ARITHMETIC)
