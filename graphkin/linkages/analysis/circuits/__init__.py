"""The positions that a linkage can move through without being taken apart."""
