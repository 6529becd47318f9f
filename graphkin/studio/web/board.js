// The sketch on the screen: where the linkage's places fall, and what is drawn at them.

import { make } from "./dom.js";

/** @typedef {import("./api.js").Place} Place */
/** @typedef {import("./api.js").Sketch} Sketch */

const COLOURS = ["#0072b2", "#d55e00", "#008f69", "#b8508f", "#a87800", "#4b3f9e", "#5f7f1a", "#7a4a21"];
/**
 * A link's colour, by its number. The ground, link 1, is black, and the moving links take the colours in turn.
 * @param {number} link
 */
const colourOf = (link) => (link < 2 ? "#1a1a1a" : COLOURS[(link - 2) % COLOURS.length]);

/**
 * The view of a blank page: its middle, and the pixels for each unit of length.
 * @type {{ middle: Place, pixels: number }}
 */
const BLANK = { middle: [80, 20], pixels: 1.4 };

/** The least side of a square of the grid, in pixels. A finer grid is hard to hit, and a coarser one has too few places. */
const LEAST_GRID = 12;
/** The share of the board's width or height that a fitted linkage fills. The rest is room to drag it and add to it. */
const FILLED = 0.6;
/** From a link's line to the middle of its written length, in pixels: enough for the figures to clear the bar. */
const LENGTH_OFFSET = 17;
/** From the middle of a line of text down to its baseline, in pixels. */
const BASELINE_DROP = 4;

/** A window on the linkage's plane: `middle` is the place at its centre, and `pixels` is how many make a unit of length. */
export class Board {
  /** @param {SVGSVGElement} svg */
  constructor(svg) {
    this.svg = svg;
    /** @type {Place} */
    this.middle = BLANK.middle;
    this.pixels = BLANK.pixels;
  }

  /**
   * The round length to which places snap: the least of 1, 2 or 5 times a power of ten that spans `LEAST_GRID`
   * pixels.
   */
  get grid() {
    const power = 10 ** Math.floor(Math.log10(LEAST_GRID / this.pixels));
    return power * ([1, 2, 5].find((step) => step * power * this.pixels >= LEAST_GRID) ?? 10);
  }

  /**
   * Where a place of the linkage falls, in pixels from the board's top left corner. The screen's y runs down.
   * @param {Place} place
   * @returns {Place}
   */
  onScreen([x, y]) {
    return [this.svg.clientWidth / 2 + (x - this.middle[0]) * this.pixels, this.svg.clientHeight / 2 - (y - this.middle[1]) * this.pixels];
  }

  /**
   * The place under the pointer, in the linkage's own coordinates.
   * @param {MouseEvent} event
   * @returns {Place}
   */
  placeOf(event) {
    const { left, top, width, height } = this.svg.getBoundingClientRect();
    const x = event.clientX - left - width / 2;
    const y = top + height / 2 - event.clientY;
    return [this.middle[0] + x / this.pixels, this.middle[1] + y / this.pixels];
  }

  /**
   * Centre and scale the view on all the points and wheels. An empty sketch gets the blank view; a lone point changes
   * nothing.
   * @param {Sketch} sketch
   */
  fit(sketch) {
    const rims = sketch.circles.flatMap(({ centre: [x, y], radius }) => [[x - radius, y - radius], [x + radius, y + radius]]);
    const places = [...Object.values(sketch.points), ...rims];
    if (!places.length) Object.assign(this, BLANK);
    if (places.length < 2) return;
    const xs = places.map((place) => place[0]);
    const ys = places.map((place) => place[1]);
    const width = Math.max(...xs) - Math.min(...xs);
    const height = Math.max(...ys) - Math.min(...ys);
    this.middle = [Math.min(...xs) + width / 2, Math.min(...ys) + height / 2];
    if (width || height) this.pixels = FILLED * Math.min(this.svg.clientWidth / width, this.svg.clientHeight / height);
  }

  /**
   * Whether every point of the sketch is in sight.
   * @param {Sketch} sketch
   */
  holds(sketch) {
    const places = Object.values(sketch.points).map((place) => this.onScreen(place));
    return places.every(([x, y]) => x > 0 && y > 0 && x < this.svg.clientWidth && y < this.svg.clientHeight);
  }

  /**
   * The SVG path data of a line through some places. Three or more make a closed outline.
   * @param {Place[]} places
   */
  path(places) {
    return `M${places.map((place) => this.onScreen(place).join(" ")).join("L")}${places.length > 2 ? "Z" : ""}`;
  }

  /**
   * Draw the whole sketch afresh, from back to front. A point that had the keyboard's focus gets it back.
   * @param {Sketch} sketch
   * @param {Place} cross Where the keyboard's cursor is.
   */
  draw(sketch, cross) {
    const focused = document.activeElement?.getAttribute("data-point");
    const [x, y] = this.onScreen(cross);
    this.svg.replaceChildren(
      this.gridLines(),
      ...sketch.circles.map(({ link, centre, radius }) => {
        const [cx, cy] = this.onScreen(centre);
        return make("svg:circle", { class: "wheel", cx, cy, r: radius * this.pixels, stroke: colourOf(link), fill: colourOf(link) });
      }),
      ...sketch.guides.flatMap((guide) => this.slide(guide)),
      ...sketch.links.filter(({ ghost }) => ghost.length > 1).map(({ number, ghost }) =>
        make("svg:path", { class: "other", d: this.path(ghost), stroke: colourOf(number), tabindex: 0, role: "button", "aria-label": "Take the other assembly" })),
      ...sketch.links.filter(({ outline }) => outline.length > 1).map(({ number, name, outline }) =>
        make("svg:path", { class: "bar", d: this.path(outline), stroke: colourOf(number), fill: colourOf(number), "data-link": number, tabindex: 0, "aria-label": name })),
      ...sketch.dimensions.map((dimension) => this.dimension(dimension, sketch)),
      ...Object.entries(sketch.points).flatMap(([name, place]) => this.point(name, place, sketch.fixed.includes(name))),
      make("svg:path", { class: "rubber" }),
      make("svg:path", { class: "cross", d: `M${x - 9} ${y}h18m-9 -9v18` }),
    );
    const again = [...this.svg.querySelectorAll("circle")].find((circle) => focused && circle.dataset.point === focused);
    again?.focus();
  }

  /** The lines of the grid as one path, laid so that two of them cross at the origin. */
  gridLines() {
    const step = this.grid * this.pixels;
    const [left, top] = this.onScreen([0, 0]).map((at) => ((at % step) + step) % step);
    let d = "";
    for (let x = left; x < this.svg.clientWidth; x += step) d += `M${x} 0V${this.svg.clientHeight}`;
    for (let y = top; y < this.svg.clientHeight; y += step) d += `M0 ${y}H${this.svg.clientWidth}`;
    return make("svg:path", { class: "grid", d });
  }

  /**
   * The symbol of a slide: a piece of its guide and the block on it. Both are laid out in pixels along x, and then
   * turned to the guide's direction.
   * @param {Sketch["guides"][number]} guide
   */
  slide({ link, at, along: [dx, dy] }) {
    const transform = `matrix(${[dx, -dy, dy, dx, ...this.onScreen(at)].join(" ")})`;
    const block = { x: -15, y: -9, width: 30, height: 18, fill: colourOf(link), "fill-opacity": 0.25, stroke: colourOf(link) };
    return [make("svg:path", { class: "guide", d: "M-70 0H70", transform }), make("svg:rect", { ...block, transform })];
  }

  /**
   * A length, written beside the middle of the line between its two points. It is a button, by which a new length is
   * typed.
   * @param {Sketch["dimensions"][number]} dimension
   * @param {Sketch} sketch
   */
  dimension({ ends, length }, sketch) {
    const [[x1, y1], [x2, y2]] = ends.map((name) => this.onScreen(sketch.points[name]));
    const out = LENGTH_OFFSET / (Math.hypot(x2 - x1, y2 - y1) || 1);
    const place = { x: (x1 + x2) / 2 + (y2 - y1) * out, y: (y1 + y2) / 2 - (x2 - x1) * out + BASELINE_DROP };
    return make("svg:text", { class: "length", ...place, "data-ends": ends.join(" "), tabindex: 0, role: "button", "aria-label": `${ends.join("")} = ${length}` }, length);
  }

  /**
   * The symbol of a point: an open circle and its name, on a triangular mount if it is fixed. The symbol's sizes are
   * in pixels.
   * @param {string} name
   * @param {Place} place
   * @param {boolean} isFixed
   */
  point(name, place, isFixed) {
    const [x, y] = this.onScreen(place);
    return [
      ...(isFixed ? [make("svg:path", { class: "mount", d: `M${x} ${y}l-9 17h18zm-14 17h28` })] : []),
      make("svg:circle", { class: "pin", cx: x, cy: y, r: 6.5, "data-point": name, tabindex: 0, "aria-label": `Point ${name}` }),
      make("svg:text", { x: x + 9, y: y - 9 }, name),
    ];
  }
}
