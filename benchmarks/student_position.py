"""How the simulated student draws the position figure. It shares no solving code with graphkin."""

import cmath
import math

import numpy as np
import student_contacts as contacts

GIVEN_WEIGHT = 100
"""The weight of a given beside that of a joint, so that least squares puts any misfit into the joints."""
DIFFERENCE_STEP = 1e-6
"""In radians, or as a share of the figure's size: the step by which the equations' slopes are found."""
ROUNDS = 3
"""The steps of Newton's method. It starts from the true pose, which is only a drawing's error away."""


class PositionFigure:
    """The linkage as a student draws it, with each link's size and each given a little out.

    The unknowns are each moving link's angle, and then the x's and the y's of their origins. The figure is left in the
    student's `axis`, `at` and `travel`.
    """

    def __init__(self, student):
        self.student = student
        self.size = student.lever
        self.misjudge_the_links()
        self.givens = {given: self.laid_off(given, value) for given, value in student.givens[0].items()}
        loose = [contact for contact in student.linkage.contacts.values() if not contact.held]
        self.compass_errors = [(contact, student.error() * student.mm[0]) for contact in loose]

    def misjudge_the_links(self):
        """Move each link's points a little from its first. A moving link's second sets its axis, and stays on it."""
        student = self.student
        for link, points in student.links.items():
            first, *rest = points
            for index, name in enumerate(rest):
                arm = points[name] - points[first]
                aside = 1j * student.error() * (index > 0 or link == 1)
                points[name] += arm / abs(arm) * student.mm[0] * (student.error() + aside)

    def laid_off(self, given, value):
        """A given's value as the protractor or the ruler lays it off. An angle comes back in radians."""
        student = self.student
        if given.kind == "theta":
            return math.radians(value + student.error())
        return value + student.mm[0] * (student.error() + 1j * student.error() * (given.kind == "r"))

    def draw(self):
        """Close every joint at once, by Newton's method with least squares, starting from the true pose."""
        count = len(self.student.moving)
        unknowns = self.true_unknowns()
        steps = DIFFERENCE_STEP * np.array([1] * count + [self.size] * 2 * count)
        for _ in range(ROUNDS):
            here = self.misfits(unknowns)
            nudges = zip(steps, np.eye(len(unknowns)), strict=True)
            slopes = np.array([(self.misfits(unknowns + step * way) - here) / step for step, way in nudges])
            unknowns = unknowns - np.linalg.lstsq(slopes.T, here, rcond=None)[0]
        self.misfits(unknowns)

    def true_unknowns(self):
        """The unknowns at the true pose: the links' angles in radians, and the x's and y's of their origins."""
        student = self.student
        angles = [math.radians(student.solution[f"theta{link}"]) for link in student.moving]
        origins = []
        for link, angle in zip(student.moving, angles, strict=True):
            name, local = next(iter(student.links[link].items()))
            origins.append(student.first_guess[name] - cmath.rect(1, angle) * local)
        return np.concatenate([angles, np.real(origins), np.imag(origins)])

    def misfits(self, unknowns):
        """Put the student's links where the unknowns say, and give the length by which each joint and given misses."""
        student = self.student
        count = len(student.moving)
        angle = {1: 0.0} | dict(zip(student.moving, unknowns[:count], strict=True))
        places = unknowns[count : 2 * count] + 1j * unknowns[2 * count :]
        origin = {1: 0j} | dict(zip(student.moving, places, strict=True))
        student.axis = {link: cmath.rect(1, angle[link]) for link in angle}
        student.at = {}
        student.travel = {}
        gaps = []
        for link, points in student.links.items():  # The first link with a point places it, and the rest must agree.
            for name, local in points.items():
                here = origin[link] + student.axis[link] * local
                gaps.append(here - student.at.setdefault(name, here))
        for block, (guide, through, tilt) in student.slides.items():
            offset = (origin[block] - origin[guide] - student.axis[guide] * through) / student.axis[block]
            student.travel[block] = offset.real
            gaps.append(offset.imag + 1j * self.size * math.sin(angle[block] - angle[guide] - tilt))
        gaps += [contacts.gap(student, contact, error) for contact, error in self.compass_errors]
        for given, value in self.givens.items():
            if given.kind == "theta":
                gaps.append(GIVEN_WEIGHT * self.size * math.sin(angle[given.link] - angle[given.base] - value))
            else:
                at = student.at[given.point] if given.point else student.travel[given.link]
                gaps.append(GIVEN_WEIGHT * ({"x": at.real, "y": at.imag}.get(given.axis, at) - value))
        return np.array(gaps, complex).view(float)
