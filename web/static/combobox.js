// Autocomplete for a text field, after the ARIA combobox pattern.

import { el } from "./dom.js";

/** @typedef {{label: string, count: number}} Suggestion */

const typingPause = 120;

export class Combobox {
  /** @type {Suggestion[]} */
  #options = [];
  #active = -1;
  #asked = 0;
  #input;
  #suggest;
  #choose;

  /**
   * @param {HTMLInputElement} input needs an id; the caller puts this.list after it
   * @param {string} label names the list
   * @param {(text: string) => Promise<Suggestion[]>} suggest
   * @param {(suggestion: Suggestion) => void} choose
   */
  constructor(input, label, suggest, choose) {
    this.#input = input;
    this.#suggest = suggest;
    this.#choose = choose;
    this.list = el("ul", { id: `${input.id}-list`, class: "options", role: "listbox", "aria-label": label, hidden: true });
    Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false", autocomplete: "off" });
    input.setAttribute("aria-controls", this.list.id);
    input.addEventListener("input", () => this.#ask());
    input.addEventListener("keydown", (event) => this.#press(event));
    input.addEventListener("blur", () => this.close());
    // Pressing an option must not take the focus, or the list would close under the pointer.
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  close() {
    this.#asked++;
    this.#show([]);
  }

  async #ask() {
    const turn = ++this.#asked;
    this.#activate(-1);
    await new Promise((resume) => setTimeout(resume, typingPause));
    if (turn !== this.#asked) return;
    const options = await this.#suggest(this.#input.value).catch(() => []);
    if (turn === this.#asked) this.#show(options);
  }

  /** @param {Suggestion[]} options */
  #show(options) {
    this.#options = options;
    this.list.replaceChildren(
      ...options.map((option, i) => {
        const row = el("li", { id: `${this.list.id}-${i}`, role: "option" }, el("bdi", {}, option.label), el("small", {}, String(option.count)));
        row.addEventListener("click", () => this.#pick(option));
        return row;
      }),
    );
    this.list.hidden = options.length === 0;
    this.#input.ariaExpanded = String(options.length > 0);
    this.#activate(-1);
  }

  /** @param {number} index -1 for none */
  #activate(index) {
    this.#active = index;
    [...this.list.children].forEach((row, i) => (row.ariaSelected = String(i === index)));
    if (index < 0) this.#input.removeAttribute("aria-activedescendant");
    else this.#input.setAttribute("aria-activedescendant", `${this.list.id}-${index}`);
  }

  /** @param {Suggestion} option */
  #pick(option) {
    this.close();
    this.#choose(option);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const count = this.#options.length;
    if (count === 0 || event.isComposing) return;
    if (event.key === "ArrowDown") this.#activate((this.#active + 1) % count);
    else if (event.key === "ArrowUp") this.#activate((this.#active <= 0 ? count : this.#active) - 1);
    else if (event.key === "Enter" && this.#active >= 0) this.#pick(this.#options[this.#active]);
    else if (event.key === "Escape") this.close();
    else return;
    event.preventDefault();
  }
}
