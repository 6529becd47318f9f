"""Motion over a whole cycle, by the formulas, on arrays of samples."""
