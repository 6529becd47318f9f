"""A linkage as homework: what may be varied, which variants are sound, and the figures of its question sheet."""
