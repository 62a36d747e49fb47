// Review from the keyboard. A decision shows at once and is saved in the background,
// one request at a time, so that undo always finds it.

import { box, cardOf, find, Queue } from "./review-queue.js";

/** @typedef {{decisions: string[], settled: string[], detail?: string}} Reply */
/** @typedef {{rows: HTMLElement[], decisions: string[]}} Step */

const form = /** @type {HTMLFormElement} */ (find("#review"));
const queue = new Queue(() => saving);
/** @type {Step[]} */
const steps = [];
/** @type {Set<HTMLButtonElement>} properties that were added with Shift, to go with the next one */
const gathered = new Set();
const headers = { Accept: "application/json", "X-CSRF-Token": find("[name=csrf-token]").getAttribute("content") ?? "" };
let saving = Promise.resolve();
let unsaved = 0;

/** @param {() => Promise<void>} work */
function enqueue(work) {
  form.dataset.unsaved = String(++unsaved);
  saving = saving.then(work).finally(() => (form.dataset.unsaved = String(--unsaved)));
}

/**
 * @param {string} path
 * @param {URLSearchParams} body
 * @returns {Promise<Partial<Reply>>} with a detail where something failed
 */
async function post(path, body) {
  try {
    const response = await fetch(path, { method: "POST", body, headers });
    return await response.json();
  } catch {
    return { detail: document.body.dataset.offline };
  }
}

/**
 * @param {string} text
 * @param {boolean} [failed]
 */
function say(text, failed = false) {
  const line = find(failed ? "#problem" : "#news");
  line.textContent = text;
  line.hidden = !text;
}

/** @param {HTMLElement[]} rows */
const describe = (rows) => (rows.length === 1 ? (rows[0].dataset.label ?? "") : `${rows[0].dataset.label} +${rows.length - 1}`);

function refresh() {
  const chosen = queue.chosen.length;
  const settled = queue.rows.length - queue.open.length;
  form.classList.toggle("bulk", chosen > 0);
  find("#chosen").textContent = String(chosen);
  find("#settled").textContent = String(settled);
  const waiting = find(".tabs [aria-current] [data-count]");
  waiting.textContent = Math.max(0, Number(waiting.dataset.count) - settled).toLocaleString(document.documentElement.lang);
  Object.assign(find("#all"), { checked: chosen > 0 && chosen === queue.open.length, indeterminate: chosen > 0 && chosen < queue.open.length });
  Object.assign(find("#undo"), { disabled: steps.length === 0 });
}

function dropGathered() {
  for (const button of gathered) button.ariaPressed = null;
  gathered.clear();
}

/** @param {HTMLButtonElement} button */
function gather(button) {
  if (!gathered.delete(button)) gathered.add(button);
  button.ariaPressed = gathered.has(button) ? "true" : null;
}

/** @param {HTMLButtonElement} button says what to do with the chosen entries, or else the current one */
function decide(button) {
  const accepting = button.value === "accept";
  const targets = queue.chosen.length > 0 || !queue.current ? queue.chosen : [queue.current];
  const rows = targets.filter((row) => !accepting || row.dataset.suggestion);
  if (rows.length === 0) return;

  const buttons = button.name === "property" ? [...new Set([...gathered, button])] : [button];
  const body = new URLSearchParams();
  for (const { name, value } of buttons) body.append(name, value);
  for (const row of rows) {
    body.append("entry", box(row).value);
    for (const input of cardOf(row).querySelectorAll("input")) {
      if (input.type === "hidden" || input.checked) body.append(input.name, input.value);
    }
    if (accepting) queue.settle(row, row.dataset.suggestion ?? "", row.dataset.property);
    else queue.settle(row, buttons.map((each) => each.dataset.outcome).join(" + "), buttons[0].dataset.property);
  }
  /** @type {Step} */
  const step = { rows, decisions: [] };
  steps.push(step);
  enqueue(() => save(step, body));
  say("", true);
  say(`${describe(rows)} → ${rows[0].dataset.outcome}`);
  dropGathered();
  if (queue.current?.dataset.outcome) queue.forward();
  refresh();
}

/**
 * @param {Step} step
 * @param {URLSearchParams} body
 */
async function save(step, body) {
  const { decisions = [], settled = [], detail } = await post(form.getAttribute("action") ?? "", body);
  step.decisions = decisions;
  if (!detail) return;
  const failed = step.rows.filter((row) => !settled.includes(box(row).value));
  if (decisions.length === 0 && steps.includes(step)) steps.splice(steps.indexOf(step), 1);
  for (const row of failed) queue.settle(row, "");
  say("");
  say(`${describe(failed)}: ${detail}`, true);
  if (!queue.current) queue.forward();
  refresh();
}

function undo() {
  const step = steps.pop();
  if (!step) return;
  for (const row of step.rows) queue.settle(row, "");
  queue.show(step.rows[0]);
  say(`${form.dataset.undone}: ${describe(step.rows)}`);
  refresh();
  enqueue(async () => {
    if (step.decisions.length === 0) return;
    const body = new URLSearchParams(step.decisions.map((id) => ["id", id]));
    const { detail } = await post("/admin/decisions/undo", body);
    if (!detail) return;
    steps.push(step);
    say(`${describe(step.rows)}: ${detail}`, true);
    refresh();
  });
}

/** @param {() => void} move */
function go(move) {
  dropGathered();
  move();
}

function toggleCurrent() {
  if (!queue.current) return;
  box(queue.current).click();
  go(() => queue.forward());
}

/** @param {boolean} checked */
function chooseAll(checked) {
  for (const row of queue.open) box(row).checked = checked;
  refresh();
}

/** @type {Record<string, () => void>} */
const commands = {
  " ": () => go(() => queue.forward()),
  arrowdown: () => go(() => queue.forward()),
  j: () => go(() => queue.forward()),
  arrowup: () => go(() => queue.back()),
  k: () => go(() => queue.back()),
  x: toggleCurrent,
  z: undo,
  escape: () => go(() => chooseAll(false)),
};

/** @param {KeyboardEvent} event */
function isForBrowser({ key, target, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey) return key !== "z";
  // Enter and space keep their meaning on a control that has the focus.
  const onControl = target instanceof Element && target.matches("a, button, summary, input");
  return onControl && (key === "Enter" || key === " ");
}

document.addEventListener("keydown", (event) => {
  if (isForBrowser(event)) return;
  const key = event.key.toLowerCase();
  const selector = `[data-key="${CSS.escape(key)}"]`;
  const control = queue.card?.querySelector(selector) ?? find("#actions").querySelector(selector);
  if (!control && !Object.hasOwn(commands, key)) return;
  event.preventDefault();
  // A key that is held down may scroll through the queue, but never decide it.
  if (event.repeat && (control || key === "z")) return;
  if (control instanceof HTMLButtonElement && control.name === "property" && event.shiftKey) gather(control);
  else if (control instanceof HTMLElement) control.click();
  else commands[key]();
});

form.addEventListener("click", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  const button = target.closest("button");
  const row = target.closest("#queue > li");
  if (button?.type === "submit") {
    event.preventDefault();
    if (event.shiftKey && button.name === "property") gather(button);
    else decide(button);
  } else if (button?.dataset.command) {
    commands[button.dataset.command]();
  } else if (row instanceof HTMLElement && !row.dataset.outcome && !target.matches("input")) {
    go(() => queue.show(row));
  }
  // After a pointer's click, Enter and space go back to being shortcuts.
  if (event.detail > 0 && document.activeElement instanceof HTMLElement) document.activeElement.blur();
});

form.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement && target.id === "all") chooseAll(target.checked);
  else refresh();
});

addEventListener("beforeunload", (event) => unsaved > 0 && event.preventDefault());

queue.forward();
refresh();
