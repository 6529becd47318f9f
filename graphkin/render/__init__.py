"""Renderers: each turns finished pages of lines, arcs, discs and text into one format of file.

They know no kinematics, so all of them show the same picture.
"""
