// The box in which a length or a given is typed. Its value is taken as soon as the user turns to anything else.

import { byId } from "./dom.js";

export class ValueBox {
  constructor() {
    /** @type {HTMLDialogElement} */
    this.dialog = byId("asking");
    /** @type {HTMLInputElement} */
    this.input = byId("value");
    /** @type {{ now: string, set: (value: string) => void } | null} What the box is open for. */
    this.question = null;
    this.dialog.addEventListener("submit", (event) => {
      event.preventDefault();
      this.take();
    });
    this.dialog.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.close();
    });
    byId("cancel").addEventListener("click", () => this.close());
    const leaveIfOutside = (/** @type {any} */ event) => {
      if (!this.dialog.contains(event.target)) this.leave();
    };
    // These come before the click on a button, so the value is in line ahead of whatever the button does.
    for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, leaveIfOutside, { capture: true });
  }

  /** Whether it holds a value that is not in the text. */
  get isChanged() {
    return this.question !== null && this.input.value !== this.question.now;
  }

  /**
   * Open the box on a value. One that is still in the box from before is taken first.
   * @param {string} name That of the length or the given.
   * @param {string} now The value that it has in the text.
   * @param {(value: string) => void} set Not called if the box is cancelled.
   */
  ask(name, now, set) {
    this.leave();
    byId("question").textContent = name;
    this.input.value = now;
    this.dialog.show();
    this.input.select();
    this.question = { now, set };
  }

  /** Close the box, and take its value unless that is as it was. */
  leave() {
    if (this.isChanged) this.take();
    else if (this.question) this.close();
  }

  /** Close the box, and hand its value to whoever asked for it. */
  take() {
    const { question } = this;
    this.close();
    question?.set(this.input.value);
  }

  /** Close the box without taking its value. */
  close() {
    this.question = null;
    this.dialog.close();
  }
}
