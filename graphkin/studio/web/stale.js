// Which text each view was made from. One that was made from another text than the editor's looks stale.

import { byId } from "./dom.js";

/** The elements of each view. */
const PARTS = { sketch: ["sketch", "freedoms", "givens"], error: ["error"], stage: ["stage", "caption"], report: ["report"], answers: ["answers"] };

export class Staleness {
  constructor() {
    /** @type {Record<string, string>} The subject of each view that shows something. */
    this.subjects = {};
  }

  /**
   * Record what a view has just been made from.
   * @param {keyof PARTS} view
   * @param {string | null} subject All that the view was made from; null if it is empty, and so cannot be stale.
   */
  made(view, subject) {
    if (subject === null) delete this.subjects[view];
    else this.subjects[view] = subject;
  }

  /**
   * Fade each view that was made from another subject, and give the reason over those that are in sight.
   * @param {string} subject What the views should be of.
   * @param {string} reason Why they may not be.
   * @param {boolean} mayRetry Whether to offer "Try again".
   * @param {boolean} isBusy Whether an answer is on its way. An empty view then gives the reason too.
   */
  mark(subject, reason, mayRetry, isBusy) {
    const isStale = (/** @type {string} */ view) => (this.subjects[view] ?? subject) !== subject;
    for (const [view, ids] of Object.entries(PARTS)) {
      for (const id of ids) byId(id).classList.toggle("outdated", isStale(view));
    }
    const isAwaited = (/** @type {string} */ view) => isBusy && !(view in this.subjects);
    const inSight = ["stage", "report", "answers"].filter((view) => !byId(view).hidden);
    const isStaleInSight = inSight.some(isStale);
    const words = isStaleInSight ? `This does not match the text. ${reason}` : reason;
    if (byId("stale-reason").textContent !== words) byId("stale-reason").textContent = words;
    byId("stale").hidden = !isStaleInSight && !inSight.some(isAwaited) && !mayRetry;
    byId("retry").hidden = !mayRetry;
    byId("stale-sketch").textContent = isStale("sketch") ? "This sketch does not match the text." : reason;
    byId("stale-sketch").hidden = !isStale("sketch") && !isAwaited("sketch");
  }
}
