"""The quantities of the problem. The force P acts to the right, and Q at the angle θ to it."""

from graphkin.teaching.marking.terms import DEGREES, NEWTONS, Nature, Term

P = Term("P", "$P$", Nature.SIZE, NEWTONS)
Q = Term("Q", "$Q$", Nature.SIZE, NEWTONS)
THETA = Term("theta", "$θ$", Nature.TURNING, DEGREES)

R = Term("R", "$R$", Nature.VECTOR, NEWTONS, "resultant of $P$, to the right, and $Q$, at $θ$ ccw from it")
PHI = Term("phi", "$φ$", Nature.TURNING, DEGREES, "angle of the resultant, ccw from $P$")
