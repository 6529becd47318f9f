"""The words of the step that finds a guide which swings about a pivot."""

import graphkin as gk

# Link 6 is an Oldham coupling, which keeps links 4 and 5 at one angle. So link 2, whose angle is given, is a known side
# in the middle of the loop through the guide, and it is laid off from the pivot first. O5B is the guide's offset.
SHIFTED_PIVOT = """
units = "mm"

[links]
1 = { O4 = [0, 0], O5 = [200, 0] }
2 = { A = 0, B = 60 }
3 = { A = 0 }
4 = { O4 = 0 }
5 = { O5 = [0, 0], B = [40, 0] }
6 = { C = 0 }

[slides]
3 = { on = 4 }
6 = { on = 4 }
5 = { on = 6, angle = 90 }

[given]
theta2 = 70
"""


def test_an_aside_on_a_shifted_pivot_is_closed_by_the_semicolon_alone():
    report = " ".join(gk.loads(SHIFTED_PIVOT).solve().report(steps=True).split())
    assert "Strike a circle R 40 about O′4, which is O4 shifted by AB (60 at 70°); the tangent to it from O5" in report
