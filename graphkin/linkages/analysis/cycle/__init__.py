"""A circuit at many samples, and what the cycle comes to."""
