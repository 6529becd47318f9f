// Keeping the sketch, the sheet and the other views in step with the text.

import { clearVerdicts, showFields, showVerdicts, typedAnswers } from "./answers.js";
import { ask, timed, troubleWith } from "./api.js";
import { byId, make } from "./dom.js";
import { NO_SKETCH } from "./sketch.js";
import { Staleness } from "./stale.js";

/** @typedef {import("./api.js").Reply} Reply */

/** @type {{ pages: string[], note: string, subject: string | null }} */
const NO_SHEET = { pages: [], note: "", subject: null };
const HOW_TO_BUILD = "Place a pivot, add bars and slides, and choose the input. The sheet appears when no freedom is left.";

/**
 * Fill the menu of plots with those of the problem's chapter. If they are there already, the choice stays.
 * @param {string[] | undefined} plots
 */
function offerPlots(plots) {
  const menu = byId("plot");
  const offered = [...menu.options].map((option) => option.value);
  if (plots && plots.join() !== offered.join()) menu.replaceChildren(...plots.map((name) => make("option", {}, name)));
}

/**
 * Asks the server for each view and shows its answers. A "subject" is all that a view is made from, as one string:
 * comparing subjects tells whether a view is up to date.
 */
export class Views {
  /**
   * @param {import("./editor.js").Editor} editor
   * @param {import("./sketch.js").Sketcher} sketcher
   * @param {import("./stage.js").Stage} stage
   */
  constructor(editor, sketcher, stage) {
    this.editor = editor;
    this.sketcher = sketcher;
    this.stage = stage;
    this.staleness = new Staleness();
    this.work = editor.work;
    this.sheet = NO_SHEET;
    this.tab = "sheet";
    /** The plot that is on the stage, if one is. */
    this.plot = "";
    /** The subject for which the sheet was last asked, and that for which the sketch was. */
    this.asked = "";
    this.placed = "";
    /** @type {Promise<void> | null} The request for the sheet that is on its way. Only the latest counts. */
    this.solving = null;
    /** The number of the latest request for a plot or a check. */
    this.studied = 0;
    /** Why the last request of each kind got no answer. */
    this.troubles = { view: "", study: "" };
    this.isSolved = false;
    this.isPaused = false;
  }

  /** Why a request got no answer, as a sentence; empty if none has failed. */
  get trouble() {
    return this.troubles.view || this.troubles.study;
  }

  /** What every job is told of a text. A `loose` one does not belong to the opened file. */
  request(text = this.editor.text) {
    return { text, loose: !this.editor.work.stamp, practice: byId("practice").checked };
  }

  /** All that a view depends on, as one string. */
  subject(text = this.editor.text) {
    return JSON.stringify(this.request(text));
  }

  /** Mark the views as stale after a change to the text. If the editor holds other work, empty them all. */
  update() {
    if (this.work !== this.editor.work) {
      this.work = this.editor.work;
      this.staleness = new Staleness();
      this.sheet = NO_SHEET;
      this.asked = "";
      this.placed = "";
      this.solving = null;
      this.sketcher.show(NO_SKETCH, true);
      this.sketcher.choose(this.editor.text ? "drag" : "pivot");
      this.editor.showError(undefined, null);
      byId("report").textContent = "";
      showFields([]);
      this.showSheet();
    }
    this.mark();
  }

  /**
   * Show which views do not match the text, and why: it is being solved, it has an error, or the server gave no
   * answer.
   */
  mark() {
    const isBusy = this.isPaused || this.solving !== null;
    const reason = isBusy || this.isSolved ? "Solving…" : "Mend the error, and it will follow.";
    document.body.toggleAttribute("data-busy", isBusy);
    this.staleness.mark(this.subject(), this.trouble || reason, Boolean(this.trouble), isBusy);
  }

  /** While gestures are on their way, the text is not solved apart from them. */
  pause() {
    this.isPaused = true;
    this.mark();
  }

  /**
   * End a pause, and ask for the sheet unless it has been asked for this very text.
   * @param {boolean} isDragging The whole sheet waits for the end of a drag.
   */
  resume(isDragging) {
    this.isPaused = false;
    if (!isDragging && this.asked !== this.subject()) this.solve();
    this.mark();
  }

  /** Ask for the sheet. A paste can come as many changes at once, so the request waits for the last of them. */
  solve() {
    const started = performance.now();
    const request = { ...this.request(), places: this.sketcher.sketch.points };
    const subject = this.subject();
    this.asked = subject;
    this.troubles = { view: "", study: "" };
    const solving = new Promise((resolve) => setTimeout(resolve)).then(async () => {
      if (this.solving !== solving) return;
      const reply = await ask("view", request);
      if (this.solving !== solving) return;
      this.solving = null;
      if (!this.hasFailed(reply)) this.show({ text: request.text, ...reply }, false, subject);
      timed("edit", started);
    });
    this.solving = solving;
  }

  /**
   * Ask for the text after a gesture. The request is firm: the server drops it for no other, from whichever tab.
   * @param {import("./api.js").Gesture} gesture
   * @param {string} text
   * @param {boolean} isDrag
   */
  async askAfter(gesture, text, isDrag) {
    this.asked = "";
    this.solving = null;
    const request = () => ({ ...this.request(text), places: this.sketcher.sketch.points, firm: true });
    if (this.placed !== this.subject(text)) {
      const placing = await ask("view", { ...request(), bare: true }); // A gesture starts from where the points are.
      if (this.hasFailed(placing)) return placing;
      this.show({ text, ...placing }, false);
    }
    const reply = await ask("view", { ...request(), gesture, draft: isDrag, bare: !isDrag });
    this.hasFailed(reply);
    return reply;
  }

  /**
   * Whether the server gave no answer. The views then say why.
   * @param {Reply} reply
   * @param {"view" | "study"} kind
   */
  hasFailed(reply, kind = "view") {
    this.troubles[kind] = troubleWith(reply);
    this.mark();
    return Boolean(this.troubles[kind]);
  }

  /**
   * Show whatever the server's answer to `view` holds: the error, the sketch, the sheet. A linkage that is still
   * being built gets advice in place of an error.
   * @param {Reply} reply
   * @param {boolean} isDraft Whether its pages are a quick picture during a drag, which is not kept as the sheet.
   */
  show(reply, isDraft, subject = this.subject(reply.text)) {
    const { sketch, pages, error } = reply;
    const isUnfinished = error && sketch && (!sketch.links.length || !sketch.givens.length) && !this.sheet.pages.length;
    offerPlots(reply.plots);
    this.placed = subject;
    this.isSolved = !error;
    this.editor.showError(isUnfinished ? undefined : error, isUnfinished ? null : reply.line);
    this.staleness.made("error", subject);
    if (sketch) {
      this.sketcher.show(sketch, this.sketcher.sketch === NO_SKETCH);
      this.staleness.made("sketch", sketch.fits ? subject : "an earlier text");
    }
    if (isUnfinished) {
      this.sheet = { ...NO_SHEET, note: HOW_TO_BUILD };
      this.showSheet();
    } else if (pages && isDraft) {
      this.studied++;
      this.stage.show(pages, "", true);
      this.staleness.made("stage", subject);
    } else if (pages) {
      const hint = reply.report ? "Click a figure to zoom. Point at a link to pick out its vectors." : "The solution is hidden. Work it out, and check your answer.";
      this.sheet = { pages, note: reply.warnings.join(" ") || hint, subject };
      byId("report").textContent = reply.report || hint;
      showFields(reply.asked);
      this.staleness.made("report", subject);
      this.staleness.made("answers", subject);
      this.showTab();
    }
    this.mark();
  }

  /** Put the sheet back on the stage. A plot or a check that is on its way is passed over when it comes. */
  showSheet() {
    this.studied++;
    this.plot = "";
    this.troubles.study = "";
    this.putOnStage(this.sheet.pages, this.sheet.note, this.sheet.subject);
  }

  /**
   * Show the parts of a tab. Play and Graphs ask the server for their picture, except in practice, where it would
   * give the answers away.
   */
  async showTab(tab = this.tab) {
    this.tab = tab;
    const shown = { stage: tab !== "values", report: tab === "values", answers: tab === "check", plot: tab === "graphs", stepper: tab === "sheet" };
    for (const [id, isShown] of Object.entries(shown)) byId(id).hidden = !isShown;
    if (byId("practice").checked || (tab !== "play" && tab !== "graphs")) return this.showSheet();
    const plot = tab === "play" ? "play" : byId("plot").value;
    if (plot !== this.plot) this.putOnStage([], "", null);
    this.plot = plot;
    byId("caption").textContent = "Following the cycle…";
    const subject = this.subject();
    const reply = await this.study("study", { plot });
    if (reply) this.putOnStage(reply.pages ?? [], reply.error ?? "", subject);
  }

  /**
   * Have the typed answers marked, and show the verdicts with the drawing that goes with them.
   * @param {boolean} hints Whether to give hints only, and keep the true values hidden.
   */
  async check(hints) {
    if (this.asked !== this.subject()) this.solve();
    while (this.solving) await this.solving; // The sheet, if it came later, would clear the verdicts.
    const answers = typedAnswers();
    const subject = this.subject();
    const reply = await this.study("check", { answers, hints });
    if (!reply) return;
    if (reply.error) {
      clearVerdicts();
      byId("score").textContent = reply.error;
      return;
    }
    showVerdicts(Object.keys(answers), reply.answers, reply.score);
    this.staleness.made("answers", subject);
    this.putOnStage(reply.pages, hints ? "These are hints. Show the values to see your answers laid over the figures." : "", subject);
  }

  /**
   * A plot or a check; or null, if none came or something else has been asked for since.
   * @param {string} job
   * @param {object} details
   */
  async study(job, details) {
    const number = ++this.studied;
    const reply = await ask(job, { ...this.request(), ...details });
    if (number !== this.studied) return null;
    if (!this.hasFailed(reply, "study")) return reply;
    byId("caption").textContent = "";
    return null;
  }

  /**
   * Show a drawing, and record what it was made from.
   * @param {string[]} pages Each as SVG text.
   * @param {string} note Its caption.
   * @param {string | null} subject Null if it cannot go stale.
   */
  putOnStage(pages, note, subject) {
    this.stage.show(pages, note);
    this.staleness.made("stage", subject);
    this.mark();
  }
}
