"""A linkage's quantities as the marking sees them: each with its name, its symbol, its nature and its unit."""

from __future__ import annotations

from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import COUPLES, OF_FORCES, OF_THE_CYCLE, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.statement import Statement
from graphkin.teaching.marking.terms import Dimension, Nature, Term, Unit


def term_of(quantity: Quantity, problem: Statement) -> Term:
    """The marking's term for a quantity of this problem. `quantity_of` leads back from it."""
    name = name_of(quantity, problem.linkage)
    is_a_centre = quantity.kind == Kind.CENTRE
    return Term(
        name,
        f"${symbol(quantity, problem.linkage)}$",
        _nature(quantity),
        Unit(_dimension(quantity), quantity.order, problem.units, quantity.in_rpm),
        identity=quantity,
        is_place=not quantity.has_size,
        axis=quantity.axis,
        whole=term_of(quantity.whole, problem) if quantity.axis else None,
        ignores_sense=quantity.kind == Kind.A_TANGENTIAL,  # Its sense belongs to α; its size stands alone.
        advice=f"For its distance from a point, give r_B/{name}." if is_a_centre else "",
    )


def quantity_of(term: Term) -> Quantity:
    """The linkage's quantity from which `term_of` made a term."""
    assert isinstance(term.identity, Quantity)
    return term.identity


def _nature(quantity: Quantity) -> Nature:
    """What form a quantity's value has: whether it has a direction, a sense, a sign or none of them."""
    if quantity.kind in OF_THE_CYCLE:
        return Nature.EXTENT
    if quantity.kind == Kind.CENTRE:
        return Nature.FAR_POINT
    if quantity.is_vector:
        return Nature.VECTOR
    if quantity.family == TURN or quantity.kind in COUPLES:
        return Nature.TURNING
    if quantity.family == SLIDE or quantity.axis or quantity.kind in (Kind.J, Kind.H, Kind.THRUST):
        return Nature.SIGNED
    return Nature.SIZE


def _dimension(quantity: Quantity) -> Dimension:
    """What a quantity measures. A velocity or an acceleration counts as the length or the angle whose rate it is."""
    if quantity.kind == Kind.EFFICIENCY:
        return Dimension.SHARE
    if quantity.kind in OF_FORCES:
        return Dimension.COUPLE if quantity.kind in COUPLES else Dimension.FORCE
    if quantity.of:
        return Dimension.RATIO
    if quantity.kind == Kind.TIME_RATIO:
        return Dimension.NUMBER
    return Dimension.ANGLE if quantity.family == TURN or quantity.is_angle else Dimension.LENGTH
