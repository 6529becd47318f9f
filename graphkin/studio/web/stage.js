// The drawing: stepping through its working, zooming to a figure, and lighting a link.

import { byId, make, picture } from "./dom.js";
import { lightLink, linkAt, showStep } from "./viewer.js";

/** The room left round a figure that is zoomed to, in the sheet's own units, so that its outer strokes are not cut. */
const ZOOM_MARGIN = 3;

export class Stage {
  constructor() {
    /** @type {HTMLElement} */
    this.element = byId("stage");
    /** The step of the working that is on show, or 0 for the finished drawing. */
    this.step = 0;
    this.note = "";
    /** The `viewBox` of the first page when it is not zoomed. */
    this.whole = "";
    byId("back").addEventListener("click", () => this.stepBy(-1));
    byId("next").addEventListener("click", () => this.stepBy(1));
    byId("zoom").addEventListener("change", () => this.zoom());
    this.element.addEventListener("pointermove", (event) => this.light(linkAt(event)));
    this.element.addEventListener("pointerleave", () => this.light(null));
    this.element.addEventListener("click", (event) => {
      const under = this.figures().find((figure) => {
        const { left, right, top, bottom } = figure.getBoundingClientRect();
        return left < event.clientX && event.clientX < right && top < event.clientY && event.clientY < bottom;
      });
      byId("zoom").value = byId("zoom").value ? "" : (under?.dataset.figure ?? "");
      this.zoom();
    });
  }

  /**
   * The figures of the first page, without their enlarged details.
   * @returns {SVGGElement[]}
   */
  figures() {
    return /** @type {SVGGElement[]} */ ([...this.element.querySelectorAll("svg:first-child > g[data-figure]:not([data-detail])")]);
  }

  /**
   * Put a drawing on the stage, at the same zoom and step as the last where it has them.
   * @param {string[]} pages Each as SVG text.
   * @param {string} note What the caption says while no step is shown.
   * @param {boolean} isDraft Whether it is a quick picture during a drag, which is neither zoomed nor stepped.
   */
  show(pages, note, isDraft = false) {
    this.note = note;
    this.element.classList.toggle("draft", isDraft);
    this.element.replaceChildren(...pages.map(picture));
    if (isDraft) return;
    const zoomed = byId("zoom").value;
    const names = this.figures().map((figure) => figure.dataset.figure ?? "");
    byId("zoom").replaceChildren(make("option", { value: "" }, "Whole sheet"), ...names.map((name) => make("option", {}, name)));
    byId("zoom").value = names.includes(zoomed) ? zoomed : "";
    this.whole = this.element.firstElementChild?.getAttribute("viewBox") ?? "";
    this.zoom();
    this.stepBy(0);
  }

  /**
   * Fill the stage with the figure that is chosen in the menu, or with the whole sheet. The figure is measured with
   * all its steps shown, so that the view stays still while they are stepped through.
   */
  zoom() {
    const page = this.element.firstElementChild;
    const { step } = this;
    const figure = this.figures().find((one) => one.dataset.figure === byId("zoom").value);
    if (figure && step) showStep(this.element, 0);
    const box = figure?.getBBox();
    const zoomed = box && [box.x - ZOOM_MARGIN, box.y - ZOOM_MARGIN, box.width + 2 * ZOOM_MARGIN, box.height + 2 * ZOOM_MARGIN];
    page?.setAttribute("viewBox", zoomed ? zoomed.join(" ") : this.whole);
    if (figure && step) showStep(this.element, step);
  }

  /**
   * Go through the working, and put the step's words in the caption. The finished drawing lies between the last step
   * and the first.
   * @param {number} by 1 for the next step, −1 for the one before, and 0 to show the same again.
   */
  stepBy(by) {
    const told = [...this.element.querySelectorAll('[data-section="working"] [data-step]')];
    const count = Math.max(0, ...told.map((line) => Number(line.getAttribute("data-step"))));
    const before = this.step;
    this.step = (Math.min(this.step, count) + by + count + 1) % (count + 1);
    if (before || this.step) showStep(this.element, this.step);
    const lines = told.filter((line) => line.getAttribute("data-step") === String(this.step)).map((line) => line.getAttribute("aria-label"));
    const text = lines.filter((line) => line !== `${this.step}.`).join(" ");
    byId("caption").textContent = this.step ? `Step ${this.step} of ${count}. ${text}` : this.note;
  }

  /**
   * Pick out one link's parts of the drawing by dimming the others.
   * @param {string | null} link Its number, or null to dim nothing.
   */
  light(link) {
    lightLink(this.element, link);
  }
}
