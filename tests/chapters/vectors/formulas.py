"""The second method, which checks the first and shares nothing with it: the book's formulas."""

import cmath
import math


def by_formula(p: float, q: float, theta: float) -> tuple[complex, float]:
    """The resultant of forces `p` and `q` that are `theta` degrees apart, and its angle from `p` in degrees.

    Its size is by the cosine rule, R² = P² + Q² + 2PQ cos θ; and tan φ = Q sin θ / (P + Q cos θ).
    """
    between = math.radians(theta)
    size = math.sqrt(max(p**2 + q**2 + 2 * p * q * math.cos(between), 0))
    angle = math.atan2(q * math.sin(between), p + q * math.cos(between))
    return cmath.rect(size, angle), math.degrees(angle) % 360
