"""How things are put in words, for any chapter: mathematical markup, rounded numbers, lists and plain tables."""
