"""Both methods at work: on one position, and over the whole cycle."""
