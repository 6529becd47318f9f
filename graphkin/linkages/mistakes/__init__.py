"""The usual mistakes in a hand solution, each found by doing the construction again with that mistake made."""
