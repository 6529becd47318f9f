// The interactive page. It shows frames that graphkin has drawn, so there is no kinematics here.
// It is set in one script with viewer.js.
//
// A circuit is one unbroken run of positions, and a frame is one of those positions. The page's data are:
//   size      the width and height of each figure, in mm
//   defs      the SVG definitions that the figures share
//   others    for each circuit and frame, the [circuit, frame] of the next assembly, or null
//   circuits  each with:
//     closed    whether its last frame leads round to its first
//     home      the frame of the position that the problem gives
//     figures   by name: a title, the SVG that stays still, and the SVG of each frame
//     frames    for each: the input (as HTML, and spoken), the values, the steps and the warnings
//     graphs    each with a name, a range, a colour, and a height from 0 to 1 (or null) at each frame
/* global showStep, lightLink, linkAt, offer */

const SVG = "http://www.w3.org/2000/svg";
/** The figure that shows the machine itself. Its points can be dragged. */
const MACHINE = "position";
/** In milliseconds: how long one cycle takes to play. */
const CYCLE_TIME = 6000;
/** How many frames away a drag looks for a better one, nearest first. It looks past a frame where the point rests. */
const DRAG_STRIDES = [1, -1, 2, -2, 3, -3];
/** In mm: a frame must bring the held point this much nearer the pointer, so that rounding moves nothing. */
const NEARER = 1e-6;
/** The share of a graph's height that is left above and below its curve, so that the line is not cut. */
const GRAPH_MARGIN = 0.08;
/** How many figures stand side by side in a saved picture. */
const SAVED_COLUMNS = 2;
const HINT = "Drag a pin of the linkage, or use the arrow keys. Point at a link to pick out its vectors.";

const byId = (id) => document.getElementById(id);
const clamped = (value, least, most) => Math.min(Math.max(value, least), most);

/** Read one part of the page's data, which is JSON, gzipped and in base 64. */
async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unzipped).json();
}

const [shared, ...circuits] = await Promise.all(byId("data").textContent.split(" ").map(unpack));
const [figureWidth, figureHeight] = shared.size;

/** What is on show. `step` counts from 1, and 0 shows the whole construction. `link` is the part that is lit. */
const view = { circuit: 0, frame: circuits[0].home, step: 0, link: null };
/** The SVG element of each figure, by the figure's name. */
const panes = {};
/** For each circuit and frame, where each named point of the machine is drawn. */
const places = circuits.map(({ figures }) => figures[MACHINE].frames.map(pointsIn));
/** The timer that plays the motion, while it plays. */
let timer = null;
/** The name of the point that is being dragged. */
let held = null;
/** The circuit whose graphs are drawn. */
let graphed = null;

const circuit = () => circuits[view.circuit];
const frame = () => circuit().frames[view.frame];
const otherAssembly = () => shared.others[view.circuit][view.frame];

/** The step on show: its figure's name, the parts that it is about, and its equation and text as HTML; or null. */
function currentStep() {
  if (!view.step) return null;
  const [figure, links, equation, text] = frame().steps[view.step - 1];
  return { figure, links, equation, text };
}

// Showing

/** Make an empty SVG element with some attributes. */
function svgWith(attributes) {
  const element = document.createElementNS(SVG, "svg");
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** Put an empty pane on the page for each figure, and the definitions that they share. */
function makePanes() {
  byId("defs").innerHTML = `<defs>${shared.defs}</defs>`;
  const viewBox = `0 0 ${figureWidth} ${figureHeight}`;
  for (const [name, figure] of Object.entries(circuit().figures)) {
    panes[name] = svgWith({ id: `figure-${name}`, viewBox, role: "img", "aria-label": figure.title });
    byId("figures").append(panes[name]);
  }
}

/** Change some of the view, and bring the whole page into line with it. */
function go(change) {
  Object.assign(view, change);
  view.step = Math.min(view.step, frame().steps.length); // Another position may take fewer steps.
  showFigures();
  showGraphs();
  showInput();
  showValues();
  showCaption();
}

/** Draw each figure at this frame, as far as this step. A step on another figure lights its parts on the machine. */
function showFigures() {
  const step = currentStep();
  for (const [name, pane] of Object.entries(panes)) {
    const figure = circuit().figures[name];
    pane.innerHTML = figure.still + figure.frames[view.frame];
    if (step) showStep(pane, view.step, name === MACHINE && step.figure !== MACHINE ? step.links : []);
  }
  light(view.link);
}

/** Set the slider and its reading to this frame, and offer the other assembly only if there is one. */
function showInput() {
  const slider = byId("input");
  slider.max = circuit().frames.length - 1;
  slider.value = view.frame;
  slider.setAttribute("aria-valuetext", frame().spoken);
  byId("reading").innerHTML = frame().input;
  byId("assembly").disabled = !otherAssembly();
}

/** Fill in this frame's warnings and its table of values. */
function showValues() {
  const rows = frame().values.map(
    ([name, heading, value]) => `<tr><th scope="row">${heading}</th><td data-quantity="${name}">${value}</td></tr>`,
  );
  byId("warnings").innerHTML = frame().warnings.join(" ");
  byId("values").innerHTML = rows.join("");
}

/** Show the words of the step, with its number; or a hint, while the whole construction is on show. */
function showCaption() {
  const step = currentStep();
  byId("working").classList.toggle("idle", !step);
  byId("key").hidden = !step?.equation;
  if (step) {
    const equation = step.equation ? `<p>${step.equation}</p>` : "";
    byId("caption").innerHTML = `${equation}<p>${step.text}</p>`;
    byId("count").textContent = `Step ${view.step} of ${frame().steps.length}`;
  } else {
    byId("caption").textContent = HINT;
    byId("count").textContent = "Step through the construction";
  }
}

/** Move the graphs' cursors to this frame. The curves are drawn again only for another circuit (run of positions). */
function showGraphs() {
  if (graphed !== view.circuit) {
    graphed = view.circuit;
    byId("graphs").innerHTML = circuit().graphs.map(graphHtml).join("");
  }
  for (const cursor of byId("graphs").querySelectorAll("line")) {
    cursor.setAttribute("x1", view.frame);
    cursor.setAttribute("x2", view.frame);
  }
}

/** One graph of the cycle as HTML: its name and range, over its curve and a cursor. Its x is the frame's index. */
function graphHtml({ name, range, colour, heights }) {
  const viewBox = `0 ${-GRAPH_MARGIN} ${heights.length - 1} ${1 + 2 * GRAPH_MARGIN}`;
  return `<p><span>${name}</span><span>${range}</span></p>
    <svg viewBox="${viewBox}" preserveAspectRatio="none" aria-hidden="true">
    <path d="${curveThrough(heights)}" stroke="${colour}"/><line class="cursor" y1="-1" y2="2"/></svg>`;
}

/** The SVG path through heights from 0 to 1, one for each frame. It breaks where a height is null. */
function curveThrough(heights) {
  let path = "";
  let isPenDown = false;
  for (const [index, height] of heights.entries()) {
    if (height !== null) path += `${isPenDown ? "L" : "M"}${index} ${1 - height}`;
    isPenDown = height !== null;
  }
  return path;
}

/** Pick out one part, by its number, in every figure; or none, for null. */
function light(link) {
  view.link = link;
  lightLink(byId("figures"), link);
}

// Moving

/** The index of the frame `stride` on from another. It goes round if the motion repeats, and else stops at an end. */
function neighbour(index, stride) {
  const count = circuit().frames.length;
  if (!circuit().closed) return clamped(index + stride, 0, count - 1);
  return (((index + stride) % count) + count) % count;
}

/** Start or stop playing the motion. */
function play(isOn) {
  const advance = () => go({ frame: (view.frame + 1) % circuit().frames.length });
  clearInterval(timer);
  timer = isOn ? setInterval(advance, CYCLE_TIME / circuit().frames.length) : null;
  byId("play").setAttribute("aria-pressed", isOn);
}

/** Go on a step (1) or back one (-1), and bring its figure into view. Past either end is the whole construction. */
function stepBy(stride) {
  const states = frame().steps.length + 1;
  go({ step: (view.step + stride + states) % states });
  if (view.step) panes[currentStep().figure].scrollIntoView({ block: "nearest" });
}

/** Go to the next way in which the machine can be put together, if there is one. */
function changeAssembly() {
  const other = otherAssembly();
  if (other) go({ circuit: other[0], frame: other[1] });
}

/** While a button is down over the graphs, go to the frame that is under the pointer. */
function scrub(event) {
  if (!event.buttons) return;
  const { left, width } = byId("graphs").getBoundingClientRect();
  const share = clamped((event.clientX - left) / width, 0, 1);
  go({ frame: Math.round(share * (circuit().frames.length - 1)) });
}

// Dragging

/** The named points in the SVG of one frame, each as { x, y } in mm by its name. */
function pointsIn(markup) {
  const points = {};
  for (const circle of new DOMParser().parseFromString(markup, "text/html").querySelectorAll("[data-point]")) {
    points[circle.dataset.point] = { x: Number(circle.getAttribute("cx")), y: Number(circle.getAttribute("cy")) };
  }
  return points;
}

/** The mm from an event's pointer to a named point in the frame of an index; infinite if it is not drawn there. */
function distance(name, index, event) {
  const point = places[view.circuit][index][name];
  if (!point) return Infinity;
  const screenToFigure = panes[MACHINE].getScreenCTM().inverse();
  const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(screenToFigure);
  return Math.hypot(point.x - pointer.x, point.y - pointer.y);
}

/** The names of the points on show that are somewhere else in some other frame of this assembly's motion. */
function movingPoints() {
  const frames = places[view.circuit];
  const here = frames[view.frame];
  const moves = (name) => frames.some((there) => there[name]?.x !== here[name].x || there[name]?.y !== here[name].y);
  return Object.keys(here).filter(moves);
}

/** Take hold of the moving point that is nearest the pointer, and stop the motion. */
function grab(event) {
  const names = movingPoints();
  if (!names.length) return;
  const distances = names.map((name) => distance(name, view.frame, event));
  held = names[distances.indexOf(Math.min(...distances))];
  panes[MACHINE].setPointerCapture(event.pointerId);
  panes[MACHINE].classList.add("held");
  play(false);
  light(null);
}

/** Go from frame to frame for as long as that brings the dragged point nearer the pointer, so that it never jumps. */
function drag(event) {
  let index = view.frame;
  let better = bestNearby(index, event);
  while (better !== index) {
    index = better;
    better = bestNearby(index, event);
  }
  if (index !== view.frame) go({ frame: index });
}

/** Of the frame at an index and its neighbours, the index of the one with the held point nearest the pointer. */
function bestNearby(index, event) {
  let best = index;
  for (const stride of DRAG_STRIDES) {
    const other = neighbour(index, stride);
    if (distance(held, other, event) < distance(held, best, event) - NEARER) best = other;
  }
  return best;
}

/** Let go of the point that was being dragged. */
function release() {
  held = null;
  panes[MACHINE].classList.remove("held");
}

// Saving

/** Hand the user the figures as they stand, in rows in one SVG, without the glow or what later steps add. */
function save() {
  const figures = Object.values(panes).map((pane, index) => {
    const x = figureWidth * (index % SAVED_COLUMNS);
    const y = figureHeight * Math.floor(index / SAVED_COLUMNS);
    return `<g transform="translate(${x} ${y})">${pane.innerHTML}</g>`;
  });
  const width = figureWidth * SAVED_COLUMNS;
  const height = figureHeight * Math.ceil(figures.length / SAVED_COLUMNS);
  const paperColour = getComputedStyle(document.documentElement).getPropertyValue("--paper");
  const paper = `<rect width="${width}" height="${height}" fill="${paperColour}"/>`;
  const sheet = svgWith({ width: `${width}mm`, height: `${height}mm`, viewBox: `0 0 ${width} ${height}` });
  sheet.innerHTML = `<defs>${shared.defs}</defs>${paper}${figures.join("")}`;
  for (const element of sheet.querySelectorAll(".later, .glow")) element.remove();
  offer("linkage.svg", new XMLSerializer().serializeToString(sheet));
}

// Listening

/** What each button does, by its id. */
const BUTTONS = {
  play: () => play(!timer),
  reset: () => go({ circuit: 0, frame: circuits[0].home, step: 0 }),
  assembly: changeAssembly,
  back: () => stepBy(-1),
  next: () => stepBy(1),
  all: () => go({ step: 0 }),
  save,
};

/** What each key does. */
const KEYS = {
  ArrowRight: () => go({ frame: neighbour(view.frame, 1) }),
  ArrowLeft: () => go({ frame: neighbour(view.frame, -1) }),
  n: BUTTONS.next,
  p: BUTTONS.back,
  a: BUTTONS.assembly,
};

/** Do what a key asks. With Ctrl, Alt or the command key, it is left to the browser. */
function onKey(event) {
  const action = KEYS[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}

/** Call one listener for each of several types of event on an element. */
function on(element, types, listener) {
  for (const type of types) element.addEventListener(type, listener);
}

/** Make the figures, the graphs, the buttons, the slider and the keys answer the user. */
function listen() {
  on(panes[MACHINE], ["pointerdown"], grab);
  on(panes[MACHINE], ["pointerup", "pointercancel"], release);
  on(byId("figures"), ["pointermove"], (event) => (held ? drag(event) : light(linkAt(event))));
  on(byId("figures"), ["pointerleave"], () => light(null));
  on(byId("graphs"), ["pointerdown", "pointermove"], scrub);
  for (const button of byId("links").children) {
    on(button, ["pointerenter", "focus", "click"], () => light(button.dataset.link));
    on(button, ["pointerleave", "blur"], () => light(null));
  }
  for (const [id, action] of Object.entries(BUTTONS)) on(byId(id), ["click"], action);
  on(byId("input"), ["input"], (event) => go({ frame: Number(event.target.value) }));
  on(document, ["keydown"], onKey);
}

makePanes();
listen();
go({});
document.body.dataset.ready = "";
