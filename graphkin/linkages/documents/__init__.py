"""A linkage's solution and cycle, handed up as what the sheets, reports and pages are made from."""
