"""The drawing board: steps, the marks that they make, figures, and the layout of figures on a page."""
