"""Renderers: pages of primitives in, bytes out. They know no kinematics."""
