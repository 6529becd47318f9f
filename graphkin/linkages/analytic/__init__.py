"""The formulas, for any linkage.

Nothing here may import `graphkin.linkages.construction`; the two check each other.
"""
