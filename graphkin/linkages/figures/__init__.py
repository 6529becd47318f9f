"""One module for each figure, and one table of them in `catalogue`."""
