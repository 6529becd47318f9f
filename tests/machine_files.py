"""A random machine, loaded at random and typed as a problem file, with each entry in a unit picked by chance."""

import cmath
import json
import math
from typing import NamedTuple

from random_machines import GROUND, Circle

# By their definitions, in SI.
INCH = 0.0254
POUND = 0.45359237
GRAVITY = 9.80665
LBF = POUND * GRAVITY
LENGTHS = {"mm": 0.001, "cm": 0.01, "m": 1, "in": INCH, "ft": 12 * INCH}
FORCES = {"N": 1, "kN": 1e3, "MN": 1e6, "kgf": GRAVITY, "lbf": LBF, "kip": 1000 * LBF}
COUPLES = {
    "N m": 1,
    "N mm": 1e-3,
    "kN m": 1e3,
    "kgf cm": GRAVITY / 100,
    "lbf in": LBF * INCH,
    "lbf ft": LBF * 12 * INCH,
}
MASSES = {"kg": 1, "g": 1e-3, "t": 1e3, "lb": POUND, "slug": LBF / (12 * INCH)}
INERTIAS = {"kg m^2": 1, "kg mm^2": 1e-6, "g cm^2": 1e-7, "lb in^2": POUND * INCH**2, "lb ft^2": POUND * 144 * INCH**2}
ANGULAR_SPEEDS = {"rad/s": 1, "rpm": math.tau / 60, "deg/s": math.tau / 360, "rev/s": math.tau}
ANGULAR_ACCELERATIONS = {"rad/s^2": 1, "deg/s^2": math.tau / 360}
ACCELERATIONS = {"m/s^2": 1, "ft/s^2": 12 * INCH, "mm/s^2": 1e-3}


class Push(NamedTuple):
    """A load: a force at a named point, or else at the link's origin; or a couple. It acts back on `base`."""

    link: int
    base: int = GROUND
    point: str = ""
    force: complex = 0j
    couple: float = 0.0


class Mass(NamedTuple):
    mass: float
    centre: str
    inertia: float


def degrees(direction):
    """The direction of a complex number, in degrees."""
    return math.degrees(cmath.phase(direction))


def toml(value):
    """A value as TOML writes it on one line. But for tables, that is as JSON does."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f'"{key}" = {toml(one)}' for key, one in value.items()) + " }"
    return json.dumps(value)


class MachineFile:
    """A machine with random loads, masses and speeds. `text` is its file; the rest says what that means, in SI."""

    def __init__(self, machine):
        self.machine = machine
        self.random = machine.random
        chance = machine.random
        self.unit = chance.choice(list(LENGTHS))
        self.metres = LENGTHS[self.unit]
        self.omega = chance.uniform(3, 20) * machine.sign()
        self.alpha = chance.uniform(-90, 90)
        self.gravity = chance.choice([0, 9.81, 3.7])
        self.efficiency = chance.choice([None, 0.6, 0.85]) if not machine.rough else None
        self.pushes = []
        self.masses = {}
        self.journals = {}
        self.followers = {}  # For each contact, the link of the shape that is named second.
        self.tables = {name: {} for name in ("shapes", "contacts", "loads", "masses", "pins")}
        for index, touch in enumerate(machine.touches):
            self._contact(f"P{'abcdef'[index]}", touch)
        for link in machine.moving:
            self._load(link)
            self._mass(link)
        for pin in machine.pins:
            self._journal(pin)
        self.effort_name, self.effort = self._effort()
        self.text = self._text()

    def typed(self, value, units):
        """An SI value as a file might have it: in one of some `units` picked by chance, or as a bare number in SI."""
        unit = self.random.choice([*units, None])
        return f"{value / units[unit]!r} {unit}" if unit else value

    def length(self, metres):
        """A length as a file might have it: with a unit picked by chance, or as a bare number in the file's unit."""
        unit = self.random.choice([*LENGTHS, None, None])
        return f"{metres / LENGTHS[unit]!r} {unit}" if unit else metres / self.metres

    def turning(self, value, units):
        """A signed SI value as a file might have it: in one of some `units` with "cw" or "ccw", or as a bare number."""
        unit = self.random.choice([*units, None])
        return f"{abs(value) / units[unit]!r} {unit} {'ccw' if value > 0 else 'cw'}" if unit else value

    def place(self, link, at):
        """A place on the page, in metres, as [x, y] in a link's own frame and the file's unit."""
        local = (at - self.machine.origin[link]) / self.machine.axis[link] / self.metres
        return [local.real, local.imag]

    def _shape(self, shape):
        """The entry in [shapes] for a circle or a line, in one of the ways that its place and size can be stated."""
        entry = {"link": shape.link}
        if isinstance(shape, Circle):
            entry["centre"] = shape.centre
            if self.random.random() < 0.3:
                entry["centre"] = self.place(shape.link, self.machine.points[shape.centre])
            teeth = self.random.randrange(12, 90)
            sizes = [
                {"radius": self.length(shape.radius)},
                {"diameter": self.length(2 * shape.radius)},
                {"teeth": teeth, "module": 2000 * shape.radius / teeth},
            ]
            return entry | self.random.choice(sizes) | ({"inside": True} if shape.inside else {})
        side = self.random.choice(["left", "right"])
        along = shape.towards * (-1j if side == "left" else 1j) / self.machine.axis[shape.link]
        entry |= {"through": self.place(shape.link, shape.through), "angle": degrees(along), "side": side}
        return entry | ({"style": "cord"} if shape.cord else {})

    def _contact(self, name, touch):
        """Enter a contact and its two shapes in the tables, with the shapes named in either order."""
        shapes = {f"one{name}": touch.first, f"other{name}": touch.second}
        self.tables["shapes"] |= {key: self._shape(shape) for key, shape in shapes.items()}
        names = self.random.sample(list(shapes), 2)
        word = {"teeth": "rolls", "cord": "rolls", "crossed": "belt"}.get(touch.kind, touch.kind)
        entry = {word: names}
        if touch.kind == "crossed":
            entry["crossed"] = True
        if touch.kind == "teeth" and touch.pressure != 20:
            entry["pressure"] = touch.pressure
        self.tables["contacts"][name] = entry
        self.followers[name] = shapes[names[1]].link

    def _load(self, link):
        """Load a link at random: with a force and a couple, unless it is the crank, and with a thrust if it slides."""
        machine = self.machine
        chance = self.random
        loads = self.tables["loads"]
        point = chance.choice(machine.members[link])
        force = chance.uniform(10, 99) * machine.way()
        name = f"F_{point}" if link == machine.carriers(point)[-1] else f"F_{point}@{link}"
        unit = chance.choice(list(FORCES))
        polar = f"{abs(force) / FORCES[unit]!r} {unit} at {degrees(force)!r} deg"
        if link != machine.crank:
            loads[name] = chance.choice([[force.real, force.imag], polar])
            self.pushes.append(Push(link, point=point, force=force))
            base = chance.choice([GROUND, *(one for one in machine.carriers(point) if one != link)])
            couple = chance.uniform(-4, 4)
            loads[f"T{link}" + (f"/{base}" if base != GROUND else "")] = self.turning(couple, COUPLES)
            self.pushes.append(Push(link, base, couple=couple))
        if link in machine.guides:
            thrust = chance.uniform(-99, 99)
            loads[f"P{link}"] = self.typed(thrust, FORCES)
            self.pushes.append(Push(link, machine.guides[link].on, force=thrust * machine.axis[link]))

    def _mass(self, link):
        """Give a link a random mass at one of its points, stated with a radius of gyration or a moment of inertia."""
        mass = self.random.uniform(0.2, 3)
        gyration = self.random.uniform(0.01, 0.06)
        self.masses[link] = Mass(mass, self.random.choice(self.machine.members[link]), mass * gyration**2)
        spreads = [{"gyration": self.length(gyration)}, {"inertia": self.typed(mass * gyration**2, INERTIAS)}]
        entry = {"mass": self.typed(mass, MASSES), "centre": self.masses[link].centre}
        self.tables["masses"][link] = entry | self.random.choice(spreads)

    def _journal(self, pin):
        """Give a pin a random size and, in a rough machine, most often some friction."""
        radius = self.random.uniform(0.002, 0.008)
        friction = self.machine.friction() if self.random.random() < 0.8 else 0
        self.journals[pin] = radius, friction
        sizes = [{"radius": self.length(radius)}, {"diameter": self.length(2 * radius)}]
        self.tables["pins"][pin] = self.random.choice(sizes) | ({"friction": friction} if friction else {})

    def _effort(self):
        """Choose the effort, and give its name and a unit of it: a couple on the crank, marked or not, or a force."""
        machine = self.machine
        crank = self.machine.crank
        form = self.random.choice(["default", "couple", "force"])
        if form == "force":
            point = machine.members[crank][0]
            arm = machine.points[point] - machine.points[machine.pivots[crank]]
            direction = machine.about(1j * arm / abs(arm))
            self.tables["loads"][f"F_{point}"] = f"? at {degrees(direction)!r} deg"
            return f"F_{point}", Push(crank, point=point, force=direction)
        if form == "couple":
            self.tables["loads"][f"T{crank}"] = "?"
        return f"T{crank}", Push(crank, couple=1.0)

    def _slide(self, block):
        """The entry in [slides] for a block: its guide's line, in the frame of the link that carries that."""
        machine = self.machine
        on, travel, friction = machine.guides[block]
        start = machine.origin[block] - travel * machine.axis[block]
        entry = {"on": on, "through": self.place(on, start), "angle": degrees(machine.axis[block] / machine.axis[on])}
        return entry | ({"friction": friction} if friction else {})

    def _phase(self, link):
        """The name and value in [phase] that say where a rolling link starts: a rack's travel, or a wheel's angle."""
        if link in self.machine.guides:
            return f"s{link}", self.length(self.machine.guides[link].travel)
        return f"theta{link}", degrees(self.machine.axis[link])

    def _text(self):
        """The whole problem file. Each link's points are shuffled, and [near] picks the assembly that was laid out."""
        machine = self.machine
        crank = self.machine.crank
        if self.efficiency:
            self.tables["loads"]["efficiency"] = self.random.choice([self.efficiency, f"{100 * self.efficiency} %"])
        tables = {
            "links": {
                link: {name: self.place(link, machine.points[name]) for name in self.random.sample(names, len(names))}
                for link, names in machine.members.items()
            },
            "slides": {block: self._slide(block) for block in machine.guides},
            "given": {
                f"theta{crank}": degrees(machine.axis[crank]),
                f"omega{crank}": self.turning(self.omega, ANGULAR_SPEEDS),
                f"alpha{crank}": self.turning(self.alpha, ANGULAR_ACCELERATIONS),
            },
            "phase": dict(map(self._phase, machine.phased)),
            "near": {name: self.place(GROUND, at) for name, at in machine.points.items()},
            **self.tables,
        }
        lines = [f'units = "{self.unit}"', f"gravity = {toml(self.typed(self.gravity, ACCELERATIONS))}"]
        for heading, entries in tables.items():
            if entries:
                lines += [f"[{heading}]", *(f'"{key}" = {toml(value)}' for key, value in entries.items())]
        return "\n".join(lines)
