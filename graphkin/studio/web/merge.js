// Bringing together a gesture's change to the text, and what was typed while the gesture was on its way.

/** @typedef {{ from: number, to: number, put: string[] }} Change It replaces the items from `from` up to `to`. */

/** The most pairs of items that are compared, which bounds the table at 8 MB. Past this, all that differs is one change. */
const MOST_PAIRS = 4e6;

/**
 * A text cut into its names and numbers, and the single characters between them.
 * @param {string} text
 */
const words = (text) => text.match(/[\w.+-]+|[^]/g) ?? [];

/**
 * A table whose entry [i][j] is the length of the longest common subsequence of `old` from i on and `fresh` from j on.
 * @param {string[]} old
 * @param {string[]} fresh
 */
function commonLengths(old, fresh) {
  const common = Array.from({ length: old.length + 1 }, () => new Uint16Array(fresh.length + 1));
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = fresh.length - 1; j >= 0; j--) {
      common[i][j] = old[i] === fresh[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  return common;
}

/**
 * The fewest changes that make one list into another, by their longest common subsequence.
 * @param {string[]} before
 * @param {string[]} after
 * @returns {Change[]}
 */
function changes(before, after) {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const old = before.slice(head, before.length - tail);
  const fresh = after.slice(head, after.length - tail);
  if (old.length * fresh.length > MOST_PAIRS) return [{ from: head, to: head + old.length, put: fresh }];

  const common = commonLengths(old, fresh);
  /** @type {Change[]} */
  const found = [];
  let i = 0;
  let j = 0;
  while (i < old.length || j < fresh.length) {
    if (old[i] === fresh[j]) {
      i++;
      j++;
      continue;
    }
    if (found.at(-1)?.to !== head + i) found.push({ from: head + i, to: head + i, put: [] });
    const change = found[found.length - 1];
    if (i === old.length || (j < fresh.length && common[i][j + 1] >= common[i + 1][j])) change.put.push(fresh[j++]);
    else i++;
    change.to = head + i;
  }
  return found;
}

/**
 * The same change in small steps: each old line replaced by itself, and then any further lines put in.
 * @param {Change} change
 * @returns {Change[]}
 */
function lineByLine({ from, to, put }) {
  const count = to - from;
  const steps = Array.from({ length: count }, (_, k) => ({ from: from + k, to: from + k + 1, put: put.slice(k, k + 1) }));
  return put.length > count ? [...steps, { from: to, to, put: put.slice(count) }] : steps;
}

/**
 * The list that results when some changes are made to a list of lines or words.
 * @param {string[]} items
 * @param {Change[]} made In order.
 */
function applied(items, made) {
  const pieces = [];
  let done = 0;
  for (const { from, to, put } of made) {
    pieces.push(items.slice(done, from), put);
    done = Math.max(done, to);
  }
  return [...pieces, items.slice(done)].flat();
}

/**
 * One line with both changes, or null if they are to the same word.
 * @param {string} before
 * @param {string} gestured
 * @param {string} typed
 */
function mergeLine(before, gestured, typed) {
  if (gestured === typed) return typed;
  const old = words(before);
  const made = [...changes(old, words(gestured)), ...changes(old, words(typed))];
  made.sort((one, other) => one.from - other.from || one.to - other.to);
  const overlaps = made.some((change, k) => k > 0 && change.from < made[k - 1].to);
  return overlaps ? null : applied(old, made).join("");
}

/**
 * The order of changes at one line. New entries come first, so as to stay in the table above. A new table comes after
 * them, and after whatever has been typed on a blank line there.
 * @param {Change} change
 * @param {string[]} lines
 */
function rank({ from, to, put }, lines) {
  const order = ["entries", "table above a line", "the line itself", "table at a blank line"];
  if (from < to) return order.indexOf("the line itself");
  if (!put.some((line) => line.startsWith("["))) return order.indexOf("entries");
  return order.indexOf(lines[from]?.trim() ? "table above a line" : "table at a blank line");
}

/**
 * The text with both the gesture and the typing. Where they change the same word, the typing wins, as the later, and
 * `clashes` is true.
 * @param {string} before The text from which both started.
 * @param {string} gestured That text after the gesture alone.
 * @param {string} typed That text after the typing alone.
 */
export function merge(before, gestured, typed) {
  if (typed === before || typed === gestured) return { text: gestured, clashes: false };
  const old = before.split("\n");
  const byGesture = changes(old, gestured.split("\n")).flatMap(lineByLine);
  const byTyping = changes(old, typed.split("\n")).flatMap(lineByLine);
  const added = [];
  let clashes = false;
  for (const change of byGesture) {
    const rival = byTyping.find(({ from, to }) => from === change.from && to === change.to);
    if (change.from === change.to || !rival) {
      added.push(change);
    } else if (change.put.length || rival.put.length) {
      const line = change.put.length && rival.put.length ? mergeLine(old[change.from], change.put[0], rival.put[0]) : null;
      if (line === null) clashes = true;
      else rival.put = [line];
    }
  }
  const made = [...added, ...byTyping].sort((one, other) => one.from - other.from || rank(one, old) - rank(other, old));
  return { text: applied(old, made).join("\n"), clashes };
}

/**
 * Where a place in a text is after the text has changed, so that the caret stays among the same words.
 * @param {number} at
 * @param {string} before
 * @param {string} after
 */
export function movedPlace(at, before, after) {
  const old = words(before);
  let moved = at;
  for (const { from, to, put } of changes(old, words(after))) {
    const start = old.slice(0, from).join("").length;
    if (start >= at) break;
    moved += put.join("").length - Math.min(old.slice(from, to).join("").length, at - start);
  }
  return moved;
}
