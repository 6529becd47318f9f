"""Layout: steps become a few primitives in millimetres of paper, which every renderer shows alike."""
