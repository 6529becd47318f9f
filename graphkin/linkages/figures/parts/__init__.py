"""What several figures draw on a linkage: its links and joints, givens, dimensions, results and forces."""
