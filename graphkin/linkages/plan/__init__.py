"""The order in which the parts of a linkage become known. Both methods follow the same plan."""
