"""Names, numbers and units as people write them, for any chapter."""
