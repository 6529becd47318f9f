// Shows frames that graphkin has drawn. There is no kinematics here. It is set in one script with viewer.js.
/* global showStep, lightLink, linkAt, offer */

const byId = (id) => document.getElementById(id);
const SVG = "http://www.w3.org/2000/svg";

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

// What the circuits share comes first, and then each circuit.
Promise.all(byId("data").textContent.split(" ").map(unpack)).then(([shared, ...circuits]) => {
  const data = { ...shared, circuits };
  const [width, height] = data.size;
  // `step` 0 shows the whole construction; `link` is the one that is lit.
  const view = { circuit: 0, frame: data.circuits[0].home, step: 0, link: null };
  const circuit = () => data.circuits[view.circuit];
  const frame = () => circuit().frames[view.frame];
  const other = () => data.others[view.circuit][view.frame];
  const panes = {};
  let timer = null;

  byId("defs").innerHTML = `<defs>${data.defs}</defs>`;
  for (const [name, figure] of Object.entries(circuit().figures)) {
    const pane = (panes[name] = document.createElementNS(SVG, "svg"));
    pane.id = `figure-${name}`;
    pane.setAttribute("viewBox", `0 0 ${width} ${height}`);
    pane.setAttribute("role", "img");
    pane.setAttribute("aria-label", figure.title);
    byId("figures").append(pane);
  }

  function show() {
    const { steps, values, warnings, input, spoken } = frame();
    view.step = Math.min(view.step, steps.length);
    for (const [name, pane] of Object.entries(panes)) {
      const figure = circuit().figures[name];
      pane.innerHTML = figure.still + figure.frames[view.frame];
      const [shown, links] = steps[view.step - 1] ?? [];
      if (view.step) showStep(pane, view.step, name === "position" && shown !== name ? links : []);
    }
    light(view.link);
    showGraphs();
    byId("input").max = circuit().frames.length - 1;
    byId("input").value = view.frame;
    byId("input").setAttribute("aria-valuetext", spoken);
    byId("reading").innerHTML = input;
    byId("assembly").disabled = !other();
    byId("warnings").innerHTML = warnings.join(" ");
    byId("values").innerHTML = values
      .map(([name, heading, value]) => `<tr><th scope="row">${heading}</th><td data-quantity="${name}">${value}</td></tr>`)
      .join("");
    const [, , equation, text] = steps[view.step - 1] ?? [];
    const hint = "Drag a pin of the linkage, or use the arrow keys. Point at a link to pick out its vectors.";
    byId("caption").innerHTML = view.step ? (equation && `<p>${equation}</p>`) + `<p>${text}</p>` : hint;
    byId("working").classList.toggle("idle", !view.step);
    byId("key").hidden = !equation;
    byId("count").textContent = view.step ? `Step ${view.step} of ${steps.length}` : "Step through the construction";
  }

  let graphed = null;

  function showGraphs() {
    if (graphed !== view.circuit) {
      graphed = view.circuit;
      byId("graphs").innerHTML = circuit().graphs.map(graph).join("");
    }
    for (const cursor of byId("graphs").querySelectorAll("line")) {
      for (const end of ["x1", "x2"]) cursor.setAttribute(end, view.frame);
    }
  }

  function graph({ name, range, colour, heights }) {
    const path = heights.map((y, k) => (y === null ? "" : `${(heights[k - 1] ?? null) === null ? "M" : "L"}${k} ${1 - y}`)).join("");
    return `<p><span>${name}</span><span>${range}</span></p>
      <svg viewBox="0 -0.08 ${heights.length - 1} 1.16" preserveAspectRatio="none" aria-hidden="true">
      <path d="${path}" stroke="${colour}"/><line class="cursor" y1="-1" y2="2"/></svg>`;
  }

  function light(link) {
    view.link = link;
    lightLink(byId("figures"), link);
  }

  function go(change) {
    Object.assign(view, change);
    show();
  }

  function neighbour(index, by) {
    const count = circuit().frames.length;
    return circuit().closed ? (((index + by) % count) + count) % count : Math.max(0, Math.min(count - 1, index + by));
  }

  function play(on) {
    clearInterval(timer);
    const advance = () => go({ frame: (view.frame + 1) % circuit().frames.length });
    timer = on ? setInterval(advance, 6000 / circuit().frames.length) : null;
    byId("play").setAttribute("aria-pressed", on);
  }

  function stepBy(by) {
    const states = frame().steps.length + 1;
    go({ step: (view.step + by + states) % states });
    if (view.step) panes[frame().steps[view.step - 1][0]].scrollIntoView({ block: "nearest" });
  }

  // Dragging walks along the circuit for as long as that brings the held point nearer the pointer.
  const places = data.circuits.map(({ figures }) =>
    figures.position.frames.map((markup) => {
      const circles = new DOMParser().parseFromString(markup, "text/html").querySelectorAll("[data-point]");
      return Object.fromEntries([...circles].map((c) => [c.dataset.point, ["cx", "cy"].map((a) => Number(c.getAttribute(a)))]));
    }),
  );
  let held = null;

  function distance(name, index, event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(panes.position.getScreenCTM().inverse());
    const [px, py] = places[view.circuit][index][name] ?? [Infinity, Infinity];
    return Math.hypot(px - x, py - y);
  }

  function drag(event) {
    let index = view.frame;
    for (;;) {
      const nearby = [0, 1, -1, 2, -2, 3, -3].map((by) => neighbour(index, by));
      const best = nearby.reduce((a, b) => (distance(held, b, event) < distance(held, a, event) - 1e-6 ? b : a));
      if (best === index) break;
      index = best;
    }
    if (index !== view.frame) go({ frame: index });
  }

  panes.position.addEventListener("pointerdown", (event) => {
    const here = places[view.circuit][view.frame];
    const moving = Object.keys(here).filter((name) => places[view.circuit].some((p) => String(p[name]) !== String(here[name])));
    if (!moving.length) return;
    held = moving.reduce((a, b) => (distance(b, view.frame, event) < distance(a, view.frame, event) ? b : a));
    panes.position.setPointerCapture(event.pointerId);
    panes.position.classList.add("held");
    play(false);
    light(null);
  });
  for (const type of ["pointerup", "pointercancel"]) {
    panes.position.addEventListener(type, () => {
      held = null;
      panes.position.classList.remove("held");
    });
  }
  byId("figures").addEventListener("pointermove", (event) => {
    if (held) return drag(event);
    light(linkAt(event));
  });
  for (const type of ["pointerdown", "pointermove"]) {
    byId("graphs").addEventListener(type, (event) => {
      const { left, width: across } = byId("graphs").getBoundingClientRect();
      const share = Math.min(Math.max((event.clientX - left) / across, 0), 1);
      if (event.buttons) go({ frame: Math.round(share * (circuit().frames.length - 1)) });
    });
  }
  byId("figures").addEventListener("pointerleave", () => light(null));
  for (const button of byId("links").children) {
    for (const type of ["pointerenter", "focus", "click"]) button.addEventListener(type, () => light(button.dataset.link));
    for (const type of ["pointerleave", "blur"]) button.addEventListener(type, () => light(null));
  }

  function save() {
    const shown = Object.values(panes);
    const [across, down] = [width * 2, height * Math.ceil(shown.length / 2)];
    const sheet = document.createElementNS(SVG, "svg");
    for (const [name, value] of Object.entries({ width: `${across}mm`, height: `${down}mm`, viewBox: `0 0 ${across} ${down}` })) {
      sheet.setAttribute(name, value);
    }
    const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);
    sheet.innerHTML =
      `<defs>${data.defs}</defs><rect width="${across}" height="${down}" fill="${colour("--paper")}"/>` +
      shown.map((pane, k) => `<g transform="translate(${width * (k % 2)} ${height * (k >> 1)})">${pane.innerHTML}</g>`).join("");
    sheet.querySelectorAll(".later, .glow").forEach((element) => element.remove());
    offer("linkage.svg", new XMLSerializer().serializeToString(sheet));
  }

  const actions = {
    play: () => play(!timer),
    reset: () => go({ circuit: 0, frame: data.circuits[0].home, step: 0 }),
    assembly: () => other() && go({ circuit: other()[0], frame: other()[1] }),
    back: () => stepBy(-1),
    next: () => stepBy(1),
    all: () => go({ step: 0 }),
    save,
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  byId("input").addEventListener("input", (event) => go({ frame: Number(event.target.value) }));
  document.addEventListener("keydown", (event) => {
    const turn = (by) => () => go({ frame: neighbour(view.frame, by) });
    const action = { ArrowRight: turn(1), ArrowLeft: turn(-1), n: actions.next, p: actions.back, a: actions.assembly }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });

  show();
  document.body.dataset.ready = "";
});
