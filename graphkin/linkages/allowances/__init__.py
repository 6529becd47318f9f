"""How far from the truth an honest drawing of a linkage can be, for each thing that is measured on it."""
