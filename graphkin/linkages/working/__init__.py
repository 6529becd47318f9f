"""The working: the construction retold as numbered steps, each with the geometry that it adds."""
