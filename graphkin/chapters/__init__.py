"""What a chapter is, and how the chapter of a problem file is found."""
