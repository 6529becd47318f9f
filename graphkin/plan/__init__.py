"""The order in which the parts of a linkage become known. Both methods follow the same plan."""

from graphkin.plan.planner import make_plan
from graphkin.plan.stages import Brace, Dyad, Group, Leg, Plan, Stage, Unknown

__all__ = ["Brace", "Dyad", "Group", "Leg", "Plan", "Stage", "Unknown", "make_plan"]
