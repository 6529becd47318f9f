// Building and moving the linkage: clicks, drags and keys become gestures, which the server turns into text.

import { Board } from "./board.js";
import { ValueBox } from "./box.js";
import { byId, choices, make } from "./dom.js";

/** @typedef {import("./api.js").Place} Place */
/** @typedef {import("./api.js").Click} Click */
/** @typedef {import("./api.js").Gesture} Gesture */
/** @typedef {import("./api.js").Sketch} Sketch */

/** @type {Record<string, [label: string, clicks: number, hint: string]>} */
const TOOLS = {
  drag: ["Move", 0, "Drag the input to move it, or another pin to reshape (Shift reshapes any). Click a length to type it."],
  pivot: ["Pivot", 1, "Click where the ground has a pivot."],
  bar: ["Bar", 2, "Click its two ends. A point that two links share is a pin."],
  plate: ["Plate", 3, "Click its three corners."],
  slide: ["Slide", 2, "Click a point; then along its fixed guide, or on the link that guides it."],
  point: ["Point", 2, "Click a link, and then where it carries a point."],
  input: ["Input", 1, "Click the link that drives."],
};
/** @type {Record<string, Place>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** @type {Sketch} */
export const NO_SKETCH = { points: {}, fixed: [], links: [], other: null, circles: [], guides: [], dimensions: [], givens: [], freedoms: "", fits: true };

/** The factor by which one notch of the mouse's wheel zooms. Five notches about double the size. */
const ZOOM_STEP = 1.15;

export class Sketcher {
  /**
   * @param {(gesture: Gesture) => void} act For a whole gesture.
   * @param {(gesture: Gesture | null) => void} drag For each move of a drag, and with null at its end.
   * @param {(link: string | null) => void} light Told the number of the link under the pointer or in focus, or null.
   */
  constructor(act, drag, light) {
    this.act = act;
    this.drag = drag;
    const svg = byId("sketch");
    this.board = new Board(svg);
    this.box = new ValueBox();
    this.sketch = NO_SKETCH;
    /** @type {Click[]} Those made so far towards the next gesture. */
    this.clicks = [];
    /** @type {Place} Where the keyboard's cursor is. */
    this.cross = [0, 0];
    /** @type {{ point?: string, from: Place } | null} What the pointer holds: a point, or else the board itself. */
    this.held = null;
    this.tool = "drag";
    const labels = Object.fromEntries(Object.entries(TOOLS).map(([name, [label]]) => [name, label]));
    this.choose = choices(byId("tools"), labels, (tool) => {
      this.tool = tool;
      this.clicks = [];
      byId("hint").textContent = TOOLS[tool][2];
    });
    this.choose("drag");
    byId("tools").appendChild(make("button", {}, "Fit")).addEventListener("click", () => this.show(this.sketch, true));
    svg.addEventListener("pointerdown", (/** @type {PointerEvent} */ event) => this.press(event));
    svg.addEventListener("pointermove", (/** @type {PointerEvent} */ event) => this.move(event));
    for (const type of ["pointerup", "pointercancel"]) svg.addEventListener(type, () => this.release());
    svg.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => this.key(event));
    svg.addEventListener("wheel", (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      this.board.pixels *= event.deltaY < 0 ? ZOOM_STEP : 1 / ZOOM_STEP;
      this.draw();
    });
    for (const type of ["pointerover", "focusin"]) {
      svg.addEventListener(type, (/** @type {any} */ event) => light(event.target.getAttribute("data-link")));
    }
    for (const type of ["pointerleave", "focusout"]) svg.addEventListener(type, () => light(null));
    new ResizeObserver(() => this.draw()).observe(svg);
  }

  draw() {
    this.board.draw(this.sketch, this.cross);
  }

  /**
   * Show a sketch, with its freedoms and a button for each given. The view is fitted if a point is out of sight, but
   * not during a drag.
   * @param {Sketch} sketch
   * @param {boolean} afresh Whether to fit the view in any case.
   */
  show(sketch, afresh) {
    this.sketch = sketch;
    byId("freedoms").textContent = sketch.freedoms;
    byId("givens").replaceChildren(...sketch.givens.map(([name, value]) => {
      const button = make("button", { "data-given": name }, `${name} = ${value}`);
      button.addEventListener("click", () => this.type(name, value, { tool: "given" }));
      return button;
    }));
    if (afresh || (!this.held && !this.board.holds(sketch))) this.board.fit(sketch);
    this.draw();
  }

  /**
   * Open the box for a length or a given, and make a gesture of the value that is typed there.
   * @param {string} name
   * @param {string} now The value that it has in the text.
   * @param {Gesture} gesture All of the gesture but its name and its value.
   */
  type(name, now, gesture) {
    this.box.ask(name, now, (value) => this.act({ ...gesture, name, value }));
  }

  /**
   * Act on a click, or on Enter. A building tool gathers clicks until it has enough for its gesture. With Move, a
   * click on a length opens its box, and one on the other assembly takes that.
   * @param {Element} target
   * @param {Place} at
   */
  click(target, at) {
    const point = target.getAttribute("data-point");
    const link = target.getAttribute("data-link");
    const ends = target.getAttribute("data-ends");
    if (this.tool !== "drag") {
      this.clicks.push({ at, point: point ?? undefined, link: link ? Number(link) : undefined });
      if (this.clicks.length === TOOLS[this.tool][1]) this.act({ tool: this.tool, clicks: this.clicks.splice(0), grid: this.board.grid });
    } else if (ends) {
      this.type(ends.replace(" ", ""), target.textContent ?? "", { tool: "length", ends: ends.split(" ") });
    } else if (target.matches(".other")) {
      this.act({ tool: "assembly", other: this.sketch.other });
    }
  }

  /**
   * A press of the main button is a click, or else takes hold of a point or of the board, to drag it.
   * @param {PointerEvent} event
   */
  press(event) {
    const target = /** @type {Element} */ (event.target);
    if (event.button) return;
    if (this.tool !== "drag" || target.matches(".length, .other")) {
      event.preventDefault();
      this.click(target, this.board.placeOf(event));
      return;
    }
    this.held = { point: target.getAttribute("data-point") ?? undefined, from: this.board.placeOf(event) };
    this.board.svg.setPointerCapture(event.pointerId);
  }

  /**
   * Follow the pointer: drag the point that is held, or pan the board, or stretch a rubber line from the clicks made
   * so far.
   * @param {PointerEvent} event
   */
  move(event) {
    const { board, held } = this;
    const at = board.placeOf(event);
    if (held?.point) {
      this.drag({ tool: "drag", clicks: [{ at, point: held.point }], grid: board.grid, reshape: event.shiftKey });
    } else if (held) {
      board.middle = [board.middle[0] + held.from[0] - at[0], board.middle[1] + held.from[1] - at[1]];
      this.draw();
    } else {
      board.svg.querySelector(".rubber")?.setAttribute("d", board.path([...this.clicks.map((click) => click.at), at]));
    }
  }

  /** Let go of what the pointer holds, which ends a drag. */
  release() {
    if (this.held?.point) this.drag(null);
    this.held = null;
  }

  /**
   * Work the sketch by keyboard. An arrow goes one square of the grid: with Move it drags the point in focus, and
   * otherwise it moves the cross. Enter clicks, and Escape goes back to Move.
   * @param {KeyboardEvent} event
   */
  key(event) {
    const target = /** @type {Element} */ (event.target);
    const way = ARROWS[event.key];
    const point = target.getAttribute("data-point");
    const { grid } = this.board;
    const from = point ? this.sketch.points[point] : this.cross;
    if (way) {
      /** @type {Place} */
      const at = [from[0] + way[0] * grid, from[1] + way[1] * grid];
      if (point && this.tool === "drag") {
        this.act({ tool: "drag", clicks: [{ at, point }], grid, reshape: event.shiftKey });
      } else {
        this.cross = at;
        this.board.svg.focus();
        this.draw();
      }
    } else if (event.key === "Enter") {
      const under = target === this.board.svg ? this.pinNear(from) : null;
      this.click(under ?? target, from);
    } else if (event.key === "Escape") {
      this.choose("drag");
    } else {
      return;
    }
    event.preventDefault();
  }

  /**
   * The circle of a point that is within half a square of the grid from a place, if there is one.
   * @param {Place} place
   */
  pinNear(place) {
    return [...this.board.svg.querySelectorAll("circle")].find((pin) => {
      const [x, y] = this.sketch.points[pin.dataset.point ?? ""] ?? [Infinity, 0];
      return Math.hypot(x - place[0], y - place[1]) < this.board.grid / 2;
    });
  }
}
