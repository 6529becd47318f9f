"""The sum of two forces, by the triangle: the least that a chapter can be."""
