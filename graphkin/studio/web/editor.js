// The problem's text, which is the one truth: its lines, its error, and one history for typing and gestures alike.

import { byId, make } from "./dom.js";
import { movedPlace } from "./merge.js";
import { Work } from "./work.js";

/** Keys within so many milliseconds of each other are undone together. A longer pause is taken to end a thought. */
const PAUSE = 800;
/** How many steps the history holds. Each has a whole text, so the oldest are dropped to bound the memory. */
const MOST_STEPS = 500;
/** How many lines are numbered. The numbers are made afresh at every key, which a huge text would make slow. */
const MOST_NUMBERED_LINES = 5000;
/** The maker of the steps that are typed. */
const TYPING = "typing";
/** @type {Record<string, string>} The inputs that are undone together with others of their run. A paste or a cut is in none. */
const RUNS = { insertText: "write", insertLineBreak: "write", insertCompositionText: "write", deleteContentBackward: "erase", deleteContentForward: "erase" };

export class Editor {
  /** @param {(isTyped: boolean) => void} changed Called after every change to the text. */
  constructor(changed) {
    this.changed = changed;
    /** @type {HTMLTextAreaElement} */
    this.area = byId("text");
    /** Each step names its work, so that a text which Undo or Redo brings back belongs to the file that it had. */
    this.history = [{ text: "", work: new Work("", "") }];
    /** Which step of the history is on show. */
    this.now = 0;
    /** @type {unknown} What made the last step. Further changes by the same are part of that step. */
    this.maker = null;
    this.typedAt = -Infinity;
    /** @type {string | undefined} The run of keys that the next may go on with. */
    this.run = undefined;
    /** The number of the line that has the error, or 0 if none has. */
    this.faulty = 0;
    this.area.addEventListener("beforeinput", (event) => this.divideSteps(event));
    this.area.addEventListener("input", () => {
      if (performance.now() - this.typedAt > PAUSE) this.maker = null;
      this.typedAt = performance.now();
      this.record(this.work, TYPING);
    });
    this.area.addEventListener("scroll", () => (byId("lines").scrollTop = this.area.scrollTop));
    byId("error").addEventListener("click", () => this.goToError());
  }

  get text() {
    return this.area.value;
  }

  get work() {
    return this.history[this.now].work;
  }

  /**
   * Whatever takes text away starts a step, so that Undo can bring back even what was typed a moment before.
   * @param {InputEvent} event
   */
  divideSteps({ inputType }) {
    const run = RUNS[inputType];
    const hasSelection = this.area.selectionStart !== this.area.selectionEnd;
    if (!run || run !== this.run || hasSelection) this.maker = null;
    this.run = hasSelection && run === "erase" ? undefined : run;
  }

  /**
   * Start the history, and let the user type.
   * @param {Work} work What is there when the studio opens, and so cannot be undone.
   */
  begin(work) {
    this.history = [{ text: work.text, work }];
    this.area.readOnly = false;
    this.goTo(0);
  }

  /**
   * Put other work in the editor, as a step that can be undone.
   * @param {Work} work
   */
  take(work) {
    this.area.value = work.text;
    this.record(work, null);
  }

  /**
   * Change the text as a gesture has, leaving the caret where the user is typing.
   * @param {string} text
   * @param {unknown} maker The same for all the moves of one drag, which are undone together.
   */
  replace(text, maker = null) {
    if (text === this.text) return;
    const { scrollTop, selectionStart, selectionEnd } = this.area;
    const isTyping = document.activeElement === this.area;
    const start = isTyping ? movedPlace(selectionStart, this.text, text) : selectionStart;
    const end = isTyping ? movedPlace(selectionEnd, this.text, text) : selectionEnd;
    this.area.value = text;
    if (isTyping) this.area.setSelectionRange(start, end);
    this.area.scrollTop = scrollTop;
    this.record(this.work, maker);
  }

  /**
   * Put the text into the history, and drop whatever could have been redone.
   * @param {Work} work That to which the text belongs.
   * @param {unknown} maker What made the change. If it made the last step too, the change joins that step.
   */
  record(work, maker) {
    const kept = maker && maker === this.maker ? this.now : this.now + 1;
    this.history = [...this.history.slice(0, kept), { text: this.text, work }].slice(-MOST_STEPS);
    this.now = this.history.length - 1;
    this.maker = maker;
    this.announce();
  }

  /**
   * Undo or redo one step, if there is one.
   * @param {number} by −1 to undo, and 1 to redo.
   */
  travel(by) {
    if (this.history[this.now + by]) this.goTo(this.now + by);
  }

  /**
   * Show the text of one step of the history.
   * @param {number} step
   */
  goTo(step) {
    this.now = step;
    this.area.value = this.history[step].text;
    this.maker = null;
    this.announce();
  }

  /** Pass a change of the text on to its work, to the line numbers and to the rest of the studio. */
  announce() {
    this.work.time = Date.now();
    this.work.text = this.text;
    this.refresh();
    this.changed(this.maker === TYPING);
  }

  /** Number the lines, marking the one at fault, and enable Undo and Redo if they have a step to go to. */
  refresh() {
    const numbers = this.text.split("\n").slice(0, MOST_NUMBERED_LINES).map((_, k) => (k + 1 === this.faulty ? make("mark", {}, `${k + 1}`) : `${k + 1}\n`));
    byId("lines").replaceChildren(...numbers);
    byId("lines").scrollTop = this.area.scrollTop;
    byId("undo").disabled = this.now === 0;
    byId("redo").disabled = this.now === this.history.length - 1;
  }

  /**
   * Show an error under the text and mark its line; or, with no message, take the error away.
   * @param {string | undefined} message
   * @param {number | null | undefined} line Counted from 1.
   */
  showError(message, line) {
    this.faulty = line ?? 0;
    const text = line && !message?.startsWith("line ") ? `line ${line}: ${message}` : (message ?? "");
    byId("error").textContent = text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1));
    byId("error").hidden = !message;
    this.refresh();
  }

  /** Select the line at fault, so that typing replaces it. */
  goToError() {
    const lines = this.text.split("\n").slice(0, this.faulty);
    const end = lines.join("\n").length;
    this.area.focus();
    this.area.setSelectionRange(end - (lines.at(-1)?.length ?? 0), end);
  }
}
