// Keeping a copy of all unsaved work with the server, so that it outlives the tab and the studio.

import { ask } from "./api.js";
import { Work } from "./work.js";

/** @typedef {import("./work.js").Copy} Copy */

/** Locks are named under this run's address. A tab of a stopped run on the same port still has its own, which do not count. */
const RUN = location.pathname;

export class Keeper {
  /**
   * @param {string} home The key of the opened file.
   * @param {(reply: import("./api.js").Reply) => void} answered Told how each attempt to keep a copy went.
   */
  constructor(home, answered) {
    this.home = home;
    this.answered = answered;
    /** @type {Map<Work, string>} This tab's work, each with the state in which the server has it. */
    this.works = new Map();
    this.isSending = false;
    /** It rises with every request, so that the server can pass over one that comes late. */
    this.sent = 0;
  }

  /**
   * Take charge of a piece of work. The browser holds a lock on its id while the tab lives, and other tabs leave it be.
   * @param {Work} work
   * @param {boolean} mayHaveCopy Whether the server may have a copy under this id already.
   */
  hold(work, mayHaveCopy = false) {
    this.works.set(work, mayHaveCopy ? "unknown" : "");
    navigator.locks.request(RUN + work.id, () => new Promise(() => {}));
  }

  /** The ids of the work that is open in any tab of this studio. */
  async heldIds() {
    const { held = [] } = await navigator.locks.query();
    return held.flatMap(({ name }) => (name?.startsWith(RUN) ? [name.slice(RUN.length)] : []));
  }

  /**
   * What the server is sent to keep of a work, numbered later than every request before it.
   * @param {Work} work
   */
  copyOf(work) {
    const { id, name, text, stamp, time } = work;
    this.sent = Math.max(Date.now(), this.sent + 1);
    return { id, name, text, stamp, time, home: this.home, downloaded: text === work.downloaded, sent: this.sent };
  }

  /** Bring the server's copies up to date. Changes made meanwhile follow. */
  async keep() {
    if (this.isSending) return;
    this.isSending = true;
    document.body.dataset.keeping = "";
    /** @type {Set<Work>} */
    const failed = new Set();
    const isDue = (/** @type {Work} */ work) => !failed.has(work) && this.works.get(work) !== stateOf(work);
    const nextDue = () => [...this.works.keys()].find(isDue);
    for (let work = nextDue(); work; work = nextDue()) {
      const state = stateOf(work);
      const reply = await ask("keep", work.isChanged ? this.copyOf(work) : { ...this.copyOf(work), text: "", forget: true });
      this.works.set(work, reply.error ? "unknown" : state);
      if (reply.error) failed.add(work);
      if (reply.error || !failed.size) this.answered(reply);
    }
    this.isSending = false;
    delete document.body.dataset.keeping;
  }

  /** Send a copy of all unsaved work as the tab closes, when there is no time to wait for an answer. */
  keepInHaste() {
    for (const work of this.works.keys()) {
      if (work.isUnsaved) navigator.sendBeacon("api/keep", JSON.stringify(this.copyOf(work)));
    }
  }

  /**
   * Remove the copy that some work was taken from, but only once the work has a copy of its own.
   * @param {Copy} copy
   * @param {Work} work
   */
  async moved(copy, work) {
    const { error } = work.isChanged ? await ask("keep", this.copyOf(work)) : { error: "" };
    if (!error) await this.forget(copy);
  }

  /**
   * Have the server delete a copy.
   * @param {Copy} copy
   */
  forget(copy) {
    return ask("keep", { ...copy, text: "", forget: true, sent: Date.now() });
  }

  /**
   * The server's copies of unsaved work: those that no tab has open are `free`, and the rest are `held`.
   * @returns {Promise<{ free: Copy[], held: Copy[] }>}
   */
  async copies() {
    /** @type {Copy[]} */
    const all = (await ask("unsaved", {})).works ?? [];
    const ids = await this.heldIds();
    return { free: all.filter(({ id }) => !ids.includes(id)), held: all.filter(({ id }) => ids.includes(id)) };
  }

  /**
   * The tab remembers what it shows, saved or not, for a reload.
   * @param {Work} work
   */
  remember(work) {
    try {
      sessionStorage.setItem(`graphkin ${this.home}`, JSON.stringify({ ...work, address: location.pathname }));
    } catch {
      sessionStorage.removeItem(`graphkin ${this.home}`); // The text is too long, and an older one must not come back.
    }
  }

  /** What this tab showed before it was reloaded. From an earlier run of the studio, only unsaved work counts. */
  async remembered() {
    const { address, ...fields } = JSON.parse(sessionStorage.getItem(`graphkin ${this.home}`) ?? "{}");
    /** @type {Work} */
    const work = Object.assign(new Work("", ""), fields);
    if (address !== location.pathname && !work.isUnsaved) return null;
    const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    const isDuplicateTab = arrival?.type !== "reload" && (await this.heldIds()).includes(work.id);
    if (isDuplicateTab) work.id = crypto.randomUUID();
    return work;
  }
}

/**
 * All that a copy depends on, as one string. It is empty for work that needs no copy.
 * @param {Work} work
 */
function stateOf(work) {
  return work.isChanged ? JSON.stringify([work.text, work.stamp, work.isUnsaved, work.time]) : "";
}
