"""The mathematics that any chapter needs: vectors of the plane, and the zeros of functions."""
