"""The ways of writing a problem down, each read into the same model."""
