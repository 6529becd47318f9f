"""Finding the quantity in a question's sentence. To find none is better than to find the wrong one."""

import pytest
from support import DATA, problem

import graphkin as gk
from graphkin.teaching.marking.columns import Headings, Role

LETTERED = gk.load(DATA / "classes" / "class-problem.toml")


def read(question, of=LETTERED):
    """The quantity that a question is taken to ask for, and any unit after it; or `None`."""
    headings = Headings(of._stated.vocabulary())
    column = headings.column(question)
    return f"{headings.name_of(column)} {column.unit}".strip() if column.role is Role.ANSWER else None


@pytest.mark.parametrize(
    ("question", "asked"),
    [
        ("101: What is the angular velocity omega_BC of the coupler?", "omega_BC"),
        ("With omega_AB = 120 rpm, find omega_CD in rad/s", "omega_CD rad/s"),
        ("With omega_AB = 120 rpm find omega_CD in rpm.", "omega_CD rpm"),
        ("Using omega_BC from question 1, find omega_CD.", "omega_CD"),
        ("Find omega_CD, given v_B, v_C and omega_BC.", "omega_CD"),
        ("Find omega_CD from your value of v_C (in m/s).", "omega_CD"),
        ("You found omega_BC above. Now calculate v_C. Give your answer in m/s.", "v_C m/s"),
        ("If v_B is 503 mm/s, what is v_C (m/s)? [2 marks]", "v_C m/s"),
        ("The crank AB turns at 120 rpm. Find the angular velocity of link CD when angle BAD = 60°.", "omega_CD"),
        ("In a four-bar ABCD, AD is fixed and AB = 40 mm. A crank speed of 120 rpm is held. Find v_C.", "v_C"),
        ("Lengths are in mm. Find the velocity of point C, in metres per second.", "v_C metres per second"),
        ("Find the velocity of C relative to B", "v_C/B"),
        ("Find v_C (relative to B)", "v_C/B"),
        ("Find the relative velocity v_C/B in mm/s", "v_C/B mm/s"),
        ("Find the velocity of C with respect to the ground", "v_C"),
        ("Find the magnitude and direction of the velocity of C", "v_C"),
        ("Find omega_CD and its sense (cw or ccw), correct to three figures.", "omega_CD"),
        ("Find omega_CD in rad/s. Take clockwise as positive.", "omega_CD rad/s cw"),
        ("Find omega_CD in rad/s (counter-clockwise positive).", "omega_CD rad/s ccw"),
        ("Find omega_CD (rad/s, clockwise is negative and anticlockwise positive)", "omega_CD rad/s ccw"),
        ("Find omega_CD (rad/s), positive for counter-clockwise", "omega_CD rad/s ccw"),
        ("Draw the velocity polygon, and hence determine the angular velocity of CD.", "omega_CD"),
        ("From the velocity diagram, find v_C", "v_C"),
        ("Find, using the relative velocity method, the speed of C.", "v_C"),
        ("Find the x component of v_C", "v_C.x"),
        ("Find the normal component of the acceleration of C relative to B", "an_C/B"),
        ("What is the angular acceleration of the rocker in rad/s²?", "alpha_CD rad/s²"),
        ("What is the coupler's angular velocity?", "omega_BC"),
        ("Find the angular velocity of link 4", "omega_CD"),
        ("Find the speed of the rocker, N_CD", "N_CD"),
        ("Find the angle ADC in degrees", "angle_ADC degrees"),
        ("Find the transmission angle at C", "mu_C"),
        ("Locate the instant centre of links 1 and 3", "I13"),
        ("Angular velocity of CD (rad/s)", "omega_CD rad/s"),
        ("Velocity v_C [m/s]", "v_C m/s"),
        ("Solve for omega_CD", "omega_CD"),
        ("omega_CD in the position shown", "omega_CD"),
        ("<p>Find &omega;<sub>CD</sub>&nbsp;in rad/s.</p>", "omega_CD rad/s"),
        ("<p>What is <em>a</em><sub>C</sub> in m/s<sup>2</sup>?</p>", "a_C m/s^2"),
        (r"Given \(\omega_{AB} = 120\,\mathrm{rpm}\), find \(\omega_{\mathrm{CD}}\).", "omega_CD"),
        (r"Calculate $$|\vec{v}_C|$$ in $\frac{\text{m}}{\text{s}}$", "v_C m/s"),
        (r'Find <img class="equation_image" alt="LaTeX: \omega_{BC}" src="x.png"> here', "omega_BC"),
        ("Now find <math><msub><mi>ω</mi><mrow><mi>C</mi><mi>D</mi></mrow></msub></math>.", "omega_CD"),
        ("Please find ωCD.", "omega_CD"),
        ("Now FIND OMEGA_CD IN RPM", "omega_CD RPM"),
        ("Mit omega_AB = 120 rpm: Bestimmen Sie die Winkelgeschwindigkeit omega_CD in rad/s.", "omega_CD rad/s"),
        ("Wie groß ist die Geschwindigkeit des Punktes C?", "v_C"),
        ("Déterminez la vitesse angulaire de la barre CD en rad/s", "omega_CD rad/s"),
        ("¿Cuál es la velocidad angular del eslabón BC?", "omega_BC"),
        ("Calcule a aceleração angular da barra CD", "alpha_CD"),
        ("Calcolare la velocità del punto C", "v_C"),
        ("Bepaal de hoeksnelheid van stang CD", "omega_CD"),
        ("Wyznacz prędkość kątową członu CD", "omega_CD"),
        ("AB in this linkage is 40 mm. Find omega_CD", "omega_CD"),
        ("Determine omega_CD (state the direction)", "omega_CD"),
        ("Now find ω of link CD (cw = +)", "omega_CD cw"),
        ("Find the angular velocity (in rpm) of link CD", "omega_CD rpm"),
        ("What is the speed of link CD in rpm?", "omega_CD rpm"),
        ("Find the velocity of point C on link CD", "v_C"),
        ("Berechnen Sie omega_CD in U/min", "omega_CD rpm"),
        ("Find the velocity v_C of point C in the four-bar ABCD", "v_C"),
        ("Найдите v_C в м/с", "v_C m/s"),
        ("Найдите угловую скорость звена CD", "omega_CD"),
        ("已知omega_AB=120 rpm，求v_C（m/s）", "v_C m/s"),
    ],
)
def test_what_is_asked(question, asked):
    assert read(question) == asked


@pytest.mark.parametrize(
    "question",
    [
        "Find omega_BC and omega_CD",
        "Find the velocity of B and C",
        "Find the angular velocities of BC and CD",
        "Find the angular velocity and the angular acceleration of CD",
        "Find the angular acceleration of CD, omega_CD",
        "Given omega_CD, find the kinetic energy of the rocker",
        "omega_CD is the rocker's speed. Find the time for one turn.",
        "Find the power that is lost when the rocker turns at omega_CD",
        "Find the ratio omega_CD / omega_AB",
        r"Find $\frac{\omega_{CD}}{\omega_{AB}}$",
        "Find the direction of v_C",
        "In which direction is v_C?",
        "What angle does v_C make with AD?",
        "Find the length of v_C on your drawing",
        "Find the component of v_C along BC",
        "Find the maximum angular velocity of CD",
        "Find the velocity of the midpoint of BC",
        "Find the velocity of the point midway between B and C",
        "Find the velocity of rubbing at pin C",
        "Find the rubbing velocity at C",
        "Find the velocity of C relative to the crank",
        "Find the angular velocity of CD relative to the coupler",
        "Find the normal acceleration of BC",
        "Now find v_C in degrees",
        "Find the velocity of E",
        "Find omega_CD if the crank's speed is doubled",
        "Is omega_CD clockwise?",
        "How confident are you of omega_CD?",
        "What scale did you use for v_C?",
        "Enter your comments on omega_CD",
        "Convert omega_AB to rad/s",
        "omega_CD score",
        "v_C direction",
        "Bestimmen Sie die Richtung von v_C",
        "Bestimmen Sie die Winkelbeschleunigung aus omega_CD",
        "Do you want to add anything at all?",
    ],
)
def test_what_is_not_plainly_one_quantity(question):
    assert read(question) is None


@pytest.mark.parametrize(
    ("name", "question", "asked"),
    [
        ("four-bar", "With ω2 = 120 rpm and θ2 = 60°, what is ω4?", "omega4"),
        ("four-bar", "Now find I1,3 in mm", "I13 mm"),
        ("slider-crank", "Find the acceleration of the piston in m/s^2", "a_B m/s^2"),
        ("slider-crank", "Find the angular velocity of the connecting rod", "omega3"),
        ("quick-return", "Find the Coriolis component of acceleration", "coriolis3"),
        ("quick-return", "Work out the time ratio of the mechanism", "time_ratio"),
        ("quick-return", "Find the velocity of the point A on link 4", "v_A@4"),
        ("quick-return", "Find the velocity of A on the slotted lever", None),
        ("epicyclic", "Find the speed of the planet in rpm", "omega3 rpm"),
        ("four-bar-loads", "Find the torque on link 2 in N m, clockwise positive", "T2 N m cw"),
        ("four-bar-loads", "Find the force exerted by link 3 on link 4 (kN)", "F34 kN"),
    ],
)
def test_other_linkages(name, question, asked):
    assert read(question, problem(name)) == asked
