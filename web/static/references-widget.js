// Tagloom's reference widget: a visitor checks the parser's reading of an item's references.

import { el } from "./dom.js";
import { mount, Refusal, Widget } from "./widget-host.js";
import { Draft } from "./references-draft.js";
import { Board, button } from "./references-board.js";
import { texts } from "./references-text.js";
import common from "./widget.css";
import styles from "./references-widget.css";

/** @typedef {{task: import("./references-draft.js").Task | null, types: import("./references-draft.js").ReferenceType[]}} Offer */

class ReferenceWidget extends Widget {
  #body = el("div", { class: "body" });
  #status = el("p", { class: "status", role: "status" });
  #heading = el("p", { id: "heading", class: "heading", part: "heading", tabindex: "-1" });
  #busy = false;

  constructor() {
    super(common + styles);
  }

  get #text() {
    return texts[this.language];
  }

  start() {
    this.#heading.textContent = this.#text.heading;
    this.#body.replaceChildren();
    this.root.replaceChildren(el("section", { lang: this.language, part: "box", "aria-labelledby": "heading" }, this.#heading, this.#status, this.#body));
    this.#next("", this.#text.nothing);
  }

  /**
   * @template T
   * @param {string} path
   * @param {object} [body]
   * @returns {Promise<T>}
   */
  #post(path, body) {
    return this.call("POST", `references/${path}?${new URLSearchParams({ item: this.item })}`, body);
  }

  /**
   * Fetches a task and shows it.
   * @param {string} news what to say if there is one
   * @param {string} otherwise
   */
  async #next(news, otherwise) {
    try {
      const { task, types } = /** @type {Offer} */ (await this.#post("tasks"));
      if (task) this.#show(new Draft(task, types));
      else this.#body.replaceChildren();
      this.#say(task ? news : otherwise, "shown");
    } catch (error) {
      console.warn(`Tagloom: ${error}`);
      this.#body.replaceChildren();
      if (error instanceof Refusal && [401, 403].includes(error.status)) this.#say(this.#text.signIn, "shown");
      else this.#say(this.#explain(error), "problem");
    }
  }

  /**
   * @param {Draft} draft
   * @param {{verdict: string, comment?: string}} answer
   */
  async #send(draft, answer) {
    if (this.#busy) return;
    this.#busy = true;
    try {
      await this.#post("answers", { task: draft.task.id, ...answer });
      if (answer.verdict === "skip") await this.#next("", this.#text.nothing);
      else await this.#next(this.#text.thanks, this.#text.done);
      this.#heading.focus();
    } catch (error) {
      console.warn(`Tagloom: ${error}`);
      if (error instanceof Refusal && [404, 409].includes(error.status)) await this.#next(this.#text.stale, this.#text.stale);
      else this.#say(this.#explain(error), "problem");
    } finally {
      this.#busy = false;
    }
  }

  /** @param {unknown} error */
  #explain(error) {
    if (!(error instanceof Refusal) || error.status === 0 || error.status >= 500) return this.#text.offline;
    if (error.status === 401) return this.#text.expired;
    return error.status === 429 ? this.#text.slower : `${this.#text.refused} ${error.message}`;
  }

  /**
   * @param {string} message
   * @param {"shown" | "problem"} manner
   */
  #say(message, manner) {
    this.#status.textContent = message;
    this.#status.className = `status ${message ? manner : ""}`;
  }

  /** @param {Draft} draft */
  #show(draft) {
    const text = this.#text;
    const spoken = el("p", { class: "unseen", role: "status" });
    const submit = button({ class: "add submit" }, text.confirm, () => {
      this.#send(draft, draft.changed ? { verdict: "correct", ...draft.answer } : { verdict: "confirm" });
    });
    const reset = button({ class: "reset", hidden: true }, text.reset, () => {
      this.#show(new Draft(draft.task, draft.types));
      this.#heading.focus();
    });
    const changed = (/** @type {string} */ news) => {
      spoken.textContent = news;
      submit.textContent = draft.changed ? text.correct : text.confirm;
      reset.hidden = !draft.changed;
    };
    const board = new Board(draft, text, this.root, changed);
    const options = draft.types.map(({ id, labels }) => el("option", { value: id, selected: id === draft.type }, labels?.[this.language] ?? labels?.en ?? id));
    const type = el("select", { class: "type" }, ...options);
    type.addEventListener("change", () => {
      draft.type = type.value;
      board.draw();
      changed("");
    });
    const report = this.#reportForm(draft);
    this.#body.replaceChildren(
      el("blockquote", { dir: "auto", part: "reference" }, draft.task.text),
      el("p", { class: "none" }, text.hint, el("span", { id: "keys", hidden: true }, text.keys)),
      el("label", { class: "row" }, el("span", { class: "label" }, text.type), type),
      board.element,
      el("div", { class: "actions" }, submit, reset,
        button({ class: "unsure" }, text.unsure, () => this.#send(draft, { verdict: "unsure" })),
        button({ class: "skip" }, text.skip, () => this.#send(draft, { verdict: "skip" })),
        button({ class: "report" }, text.report, () => {
          report.hidden = !report.hidden;
          report.querySelector("input")?.focus();
        })),
      report, spoken);
  }

  /** @param {Draft} draft */
  #reportForm(draft) {
    const text = this.#text;
    const comment = el("input", { type: "text", dir: "auto", required: true, maxlength: "500", placeholder: text.problem, "aria-label": text.problem });
    const form = el("form", { hidden: true }, el("div", { class: "field" }, comment), el("button", { class: "add" }, text.send));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#send(draft, { verdict: "problem", comment: comment.value });
    });
    return form;
  }
}

mount("tagloom-references", ReferenceWidget);
