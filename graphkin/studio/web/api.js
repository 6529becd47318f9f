// Asking the server, which does all the geometry.

/**
 * @typedef {[number, number]} Place
 * @typedef {{ at: Place, point?: string, link?: number }} Click
 * @typedef {{ tool: string, clicks?: Click[], grid?: number, [more: string]: unknown }} Gesture
 * @typedef {object} Sketch
 * @property {Record<string, Place>} points
 * @property {string[]} fixed
 * @property {{ number: number, name: string, outline: Place[], ghost: Place[] }[]} links
 * @property {Record<string, Place> | null} other
 * @property {{ link: number, centre: Place, radius: number }[]} circles
 * @property {{ link: number, at: Place, along: Place }[]} guides
 * @property {{ ends: [string, string], length: string }[]} dimensions
 * @property {[string, string][]} givens
 * @property {string} freedoms
 * @property {boolean} fits Whether its places are true to the text.
 */

/** @typedef {Record<string, any>} Reply */

/** Requests can arrive out of order, so each says which tab it is from, and its number there. */
const tab = crypto.randomUUID();
let number = 0;

/** The HTTP status with which a studio refuses an address that lacks its secret. */
const FORBIDDEN = 403;

/**
 * A job's answer. A fault of any kind comes back as `error`, and with `gone` if the server is no longer there.
 * A job that a later one has overtaken comes back as `stale`.
 * @param {string} job
 * @param {object} request
 * @returns {Promise<Reply>}
 */
export async function ask(job, request) {
  const gone = { error: "The studio has stopped.", gone: true };
  number++;
  try {
    const response = await fetch(`api/${job}`, { method: "POST", body: JSON.stringify({ ...request, tab, number }) });
    if (response.status === FORBIDDEN) return gone; // Another run has the port, and another secret.
    return response.ok ? await response.json() : { error: await response.text(), stopped: true };
  } catch {
    return gone;
  }
}

/** @type {Promise<Reply>} The answer to the last job in the queue. */
let queue = Promise.resolve({});

/**
 * Ask for a job that the server never drops. These wait here, one behind another: a browser opens only six
 * connections to a server, and one must stay free for the copy of unsaved work.
 * @param {"download" | "thumbnail"} job
 * @param {object} request
 */
export function askInQueue(job, request) {
  queue = queue.then(() => ask(job, request));
  return queue;
}

/**
 * Why the server did not do a job, as a sentence. It is empty if the job was done, even if it found an error in the
 * text.
 * @param {Reply} reply
 */
export function troubleWith({ stale, gone, stopped, error }) {
  if (stale) return "Another tab took the solver.";
  return gone || stopped ? error[0].toUpperCase() + error.slice(1) : "";
}

/**
 * Record, for the benchmark, how long it took until an answer was painted.
 * @param {string} name That of the measure.
 * @param {number} start When the answer was asked for, by `performance.now()`.
 */
export function timed(name, start) {
  requestAnimationFrame(() => setTimeout(() => performance.measure(name, { start })));
}
