"""What several figures draw: the linkage, its symbols and givens, and the marks of the steps."""
