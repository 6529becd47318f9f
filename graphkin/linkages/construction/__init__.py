"""The graphical method: numbers got by crossing lines and arcs, and measuring the result.

Nothing here may import `graphkin.linkages.analytic`; the two check each other.
"""
