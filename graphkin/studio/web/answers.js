// "Check my answer": the fields, and the verdicts beside them.

import { byId, make } from "./dom.js";

/**
 * Show a field for each quantity that is asked for. Answers already typed are kept, and their verdicts are cleared.
 * @param {[name: string, unit: string][]} asked
 */
export function showFields(asked) {
  const before = typedAnswers();
  byId("fields").replaceChildren(...asked.map(([name, unit]) =>
    make("label", {}, name, make("input", { name, placeholder: unit, value: before[name] ?? "", autocomplete: "off" }), make("output"))));
  clearVerdicts();
}

/**
 * Take away verdicts and the score. The values cannot then be shown until the answers are checked again.
 * @param {Element} within All the fields, or the label of one whose answer has changed.
 */
export function clearVerdicts(within = byId("fields")) {
  for (const verdict of within.querySelectorAll("output")) verdict.textContent = "";
  byId("score").textContent = "";
  byId("reveal").disabled = true;
}

/**
 * The answers in the fields that are not blank, by the names of their quantities.
 * @returns {Record<string, string>}
 */
export function typedAnswers() {
  const inputs = [...byId("fields").querySelectorAll("input")];
  return Object.fromEntries(inputs.filter((input) => input.value.trim()).map((input) => [input.name, input.value]));
}

/**
 * Put a tick or a cross and its message beside each answer that was marked, and show the score.
 * @param {string[]} names Those that were sent, in order.
 * @param {{ verdict: string, message: string }[]} verdicts One for each name.
 * @param {string} score
 */
export function showVerdicts(names, verdicts, score) {
  for (const input of byId("fields").querySelectorAll("input")) {
    const marked = verdicts[names.indexOf(input.name)];
    input.nextElementSibling.className = marked?.verdict ?? "";
    input.nextElementSibling.textContent = marked ? `${marked.verdict === "correct" ? "✓" : "✗"} ${marked.message}` : "";
  }
  byId("score").textContent = score;
  byId("reveal").disabled = false;
}
