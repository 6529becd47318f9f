"""The graphical method: numbers got by crossing lines and arcs, and measuring the result.

Nothing here may import `graphkin.analytic`; the two check each other.
"""
