// Telling the user: a passing word in the header, and notices that stay until they are dealt with.

import { byId, make } from "./dom.js";

/**
 * Put a passing word in the header, in place of the last.
 * @param {string} text
 */
export const say = (text) => (byId("status").textContent = text);

/**
 * Show a notice in place of any other on its topic. With no text, only take that one away.
 * @param {string} topic
 * @param {string} text
 * @param {Record<string, () => void>} actions What each of its buttons does, by label.
 */
export function notify(topic, text = "", actions = {}) {
  const old = byId(`notice-${topic}`);
  if (old?.firstChild.textContent === text) return;
  old?.remove();
  if (!text) return;
  const notice = make("div", { id: `notice-${topic}`, class: "notice row", role: "alert" }, make("span", {}, text));
  for (const [label, action] of Object.entries({ ...actions, Close: () => notice.remove() })) {
    notice.appendChild(make("button", {}, label)).addEventListener("click", action);
  }
  byId("notices").append(notice);
}

/**
 * A date and time, written as is usual in the user's language.
 * @param {number} time In milliseconds since 1970.
 */
export const when = (time) => new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" });
