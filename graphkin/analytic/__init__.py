"""The formulas. The names here are public; the submodules solve any linkage, and are not.

Nothing here may import `graphkin.construction`; the two check each other.
"""

from graphkin.analytic.textbook import (
    four_bar_angles,
    four_bar_coefficients,
    four_bar_h,
    four_bar_i24,
    four_bar_jacobian,
    four_bar_jacobian_from_output,
    four_bar_jacobian_partials,
    four_bar_loop_angles,
    grashof_class,
    half_angle_root,
    output_acceleration,
    slider_crank_angle,
    slider_crank_h,
    slider_crank_jacobian,
    slider_crank_jacobian_partials,
    slider_crank_position,
    steady_output_acceleration,
)

__all__ = [
    "four_bar_angles",
    "four_bar_coefficients",
    "four_bar_h",
    "four_bar_i24",
    "four_bar_jacobian",
    "four_bar_jacobian_from_output",
    "four_bar_jacobian_partials",
    "four_bar_loop_angles",
    "grashof_class",
    "half_angle_root",
    "output_acceleration",
    "slider_crank_angle",
    "slider_crank_h",
    "slider_crank_jacobian",
    "slider_crank_jacobian_partials",
    "slider_crank_position",
    "steady_output_acceleration",
]
