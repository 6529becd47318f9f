"""The key to a linkage's problem, and the words in which its quantities are asked for."""
