"""Reads what `assign` writes as a student or a marker would: from the drawn pages and the class's table."""

import csv
import re
from typing import NamedTuple

from ruler import NS, Sheet

from graphkin.cli import main
from graphkin.files.tables import heading_and_unit


class Blank(NamedTuple):
    symbol: str
    entry: str
    """The unit after an empty blank, or the answer in a filled one."""
    meaning: str


class Paper:
    """One student's question or solution."""

    def __init__(self, folder, student):
        files = sorted(folder.glob(f"{student}-*.svg"), key=lambda path: (len(path.stem), path.stem))
        self.pages = [Sheet(path.read_text(encoding="utf-8")) for path in files]
        self.figures = {name: page for page in self.pages for name in page.figures}

    def section(self, name):
        """The elements that hold the words of a section, such as the title, through all the pages."""
        texts = []
        for page in self.pages:
            for group in page.root.iter(f"{NS}g"):
                if group.get("data-section") == name:
                    texts += [element for element in group if element.get("aria-label")]
        return texts

    def words(self, section):
        """All the words of a section, as one text."""
        return spaced(" ".join(element.get("aria-label") for element in self.section(section)))

    def labels(self, figure):
        return [spaced(label) for label in self.figures[figure].labels(figure)]

    def circles(self, figure):
        """Where a figure's pins, points and poles are on the page."""
        circles = self.figures[figure].figures[figure].iter(f"{NS}circle")
        return {(circle.get("cx"), circle.get("cy")) for circle in circles if circle.get("class") == "point"}

    def blanks(self):
        """Read the blanks at the foot of the first page.

        A blank's symbol ends with an equals sign, and its meaning is in another colour than its entry.
        """
        blanks = []
        texts = self.section("questions")
        ink = texts[0].get("fill")
        for element in texts[2:]:  # The first two are the heading and the ruler's words.
            words = spaced(element.get("aria-label"))
            if element.get("fill") != ink:
                blanks[-1] = blanks[-1]._replace(meaning=f"{blanks[-1].meaning} {words}".strip())
            elif words.endswith("="):
                blanks.append(Blank(words[:-1].strip(), "", ""))
            else:
                blanks[-1] = blanks[-1]._replace(entry=words)
        return blanks

    def scale(self, figure):
        """The number and the unit that a figure's heading says a centimetre or an inch stands for."""
        (match,) = filter(None, (re.fullmatch(r"1 (?:cm|in) = (\S+) (.+)", label) for label in self.labels(figure)))
        return float(match[1]), match[2]


class Issued:
    """An assignment that `assign` has made in a folder, with any further `words` on its command line.

    `question` and `solution` are the first student's, and `asked` are the headings of the table's empty columns.
    """

    def __init__(self, problem, folder, words=(), students=1):
        self.problem = problem
        self.folder = folder / "out"
        roster = folder / "roster.csv"
        roster.write_text("name\n" + "".join(f"Student {number + 1}\n" for number in range(students)))
        command = ["assign", problem, "-o", self.folder, "--roster", roster, "--format", "svg", *words]
        assert main([str(word) for word in command]) == 0
        self.questions = [Paper(self.folder / "questions", number + 1) for number in range(students)]
        self.solutions = [Paper(self.folder / "solutions", number + 1) for number in range(students)]
        self.question = self.questions[0]
        self.solution = self.solutions[0]
        self.header, *self.rows = self.table("class.csv")
        self.asked = [heading for heading, cell in zip(self.header, self.rows[0], strict=True) if not cell]

    def table(self, name):
        with (self.folder / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))

    def units(self):
        """The units of the table's columns of answers, spelt as on a sheet."""
        return [heading_and_unit(heading)[1].replace("^2", "²").replace("deg", "°") for heading in self.asked]

    def copy_the_answers(self):
        """Fill in the table from each solution's blanks, with no units and no directions but the sense of a turn."""
        rows = []
        for row, solution in zip(self.rows, self.solutions, strict=True):
            answers = [bare(blank.entry) for blank in solution.blanks()]
            rows.append(row[: -len(self.asked)] + answers)
        with (self.folder / "filled.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([self.header, *rows])
        return self.folder / "filled.csv"


def spaced(text):
    """A text with one plain space between its words."""
    return " ".join(text.split())


def bare(answer):
    """An answer as a student might type it: with no unit or direction, and negative if it is clockwise."""
    if answer.startswith("at infinity"):
        return "infinity"
    if answer.startswith("("):
        return answer[: answer.index(")") + 1]
    size = re.match(r"−?[0-9.]+", answer)[0]
    return f"-{size}" if re.search(r" (clockwise|cw)$", answer) else size
