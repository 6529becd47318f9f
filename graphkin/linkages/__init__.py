"""The chapter on linkages: pins, slides, wheels and cams in contact, and the forces in them."""
