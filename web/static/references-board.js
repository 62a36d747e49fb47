// The board on which a visitor arranges a reference's segments into fields.

import { el } from "./dom.js";
import { draggable } from "./references-drag.js";

/** @typedef {import("./references-draft.js").Segment} Piece */

/**
 * @param {Record<string, string | boolean | undefined>} attributes
 * @param {string} label
 * @param {() => void} onClick
 */
export function button(attributes, label, onClick) {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

export class Board {
  element = el("div", { class: "board" });
  /** @type {Piece | undefined} */
  #selected;
  #splitting = false;

  /**
   * @param {import("./references-draft.js").Draft} draft
   * @param {typeof import("./references-text.js").texts.en} text
   * @param {ShadowRoot} root
   * @param {(news: string) => void} onChange is given what a screen reader should say
   */
  constructor(draft, text, root, onChange) {
    this.draft = draft;
    this.text = text;
    this.root = root;
    this.onChange = onChange;
    this.draw();
  }

  /** @param {Piece} [focus] */
  draw(focus) {
    const { fields, segments } = this.draft;
    const filled = fields.filter((field) => field === "" || segments.some((s) => this.draft.fieldOf(s) === field));
    const slots = fields.filter((field) => !filled.includes(field)).map((field) => this.#slot(field));
    this.element.replaceChildren(...filled.map((field) => this.#row(field)));
    if (slots.length > 0) {
      this.element.append(el("div", { class: "row" }, el("span", { class: "label" }, this.text.empty), el("div", { class: "parts" }, ...slots)));
    }
    if (focus) /** @type {HTMLElement} */ (this.element.querySelector(`[data-segment="${segments.indexOf(focus)}"]`)).focus();
  }

  /** @param {string} field */
  #row(field) {
    const segments = this.draft.segments.filter((s) => this.draft.fieldOf(s) === field);
    const name = this.text.fields[field];
    return el("div", { class: "row", role: "group", "aria-label": name, "data-field": field },
      el("span", { class: "label" }, name),
      el("div", { class: "parts" }, ...segments.map((s) => this.#segment(s))),
      this.#selected && segments.includes(this.#selected) && this.#tools(this.#selected));
  }

  /** @param {string} field */
  #slot(field) {
    const selected = this.#selected;
    const attributes = { class: "slot", "data-field": field };
    if (!selected) return el("span", attributes, this.text.fields[field]);
    const name = `${this.text.moveTo} ${this.text.fields[field]}`;
    return button({ ...attributes, "aria-label": name }, this.text.fields[field], () => this.#move(selected, field));
  }

  /** @param {Piece} segment */
  #segment(segment) {
    const element = el("button", {
      type: "button", class: "segment", part: "segment", "aria-describedby": "keys",
      "aria-expanded": String(segment === this.#selected), "data-segment": String(this.draft.segments.indexOf(segment)),
    }, el("span", { class: "grip", "aria-hidden": "true" }), el("bdi", {}, this.draft.textOf(segment)));
    draggable(element, this.root, {
      drop: (field) => this.#move(segment, field),
      click: () => this.#select(segment === this.#selected ? undefined : segment, segment),
    });
    element.addEventListener("keydown", (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (event.key === "Escape") this.#select(undefined, segment);
      if (!step) return;
      event.preventDefault();
      const { fields } = this.draft;
      this.#move(segment, fields[(fields.indexOf(this.draft.fieldOf(segment)) + step + fields.length) % fields.length]);
    });
    return element;
  }

  /** @param {Piece} segment */
  #tools(segment) {
    const { draft, text } = this;
    const options = draft.fields.map((field) => el("option", { value: field, selected: field === draft.fieldOf(segment) }, text.fields[field]));
    const select = el("select", { class: "move" }, ...options);
    select.addEventListener("change", () => this.#move(segment, select.value));
    const joins = /** @type {const} */ ([[-1, "join-previous", text.joinPrevious], [1, "join-next", text.joinNext]]).map(([side, name, label]) => {
      const neighbour = draft.beside(segment, side);
      return neighbour && button({ class: name, title: draft.textOf(neighbour) }, label, () => {
        draft.join(segment, neighbour);
        this.#select(segment, segment);
        this.onChange(`${text.joined}: ${draft.textOf(segment)}`);
      });
    });
    const split = draft.cuts(segment).length > 0 && button({ class: "split", "aria-expanded": String(this.#splitting) }, text.split, () => {
      this.#splitting = !this.#splitting;
      this.draw(segment);
      /** @type {HTMLElement | null} */ (this.element.querySelector(".cut"))?.focus();
    });
    return el("div", { class: "tools" }, el("label", {}, text.moveTo, select), ...joins, split, this.#splitting && this.#scissors(segment));
  }

  /** @param {Piece} segment */
  #scissors(segment) {
    const cuts = this.draft.cuts(segment);
    const whole = this.draft.task.text;
    const words = cuts.flatMap((cut, i) => {
      const word = whole.slice(cut, cuts[i + 1] ?? segment.to);
      const scissors = button({ class: "cut", "aria-label": `${this.text.splitBefore} ${word.trim()}` }, "", () => {
        const rest = this.draft.split(segment, cut);
        this.#select(rest, rest);
        this.onChange(this.text.parted);
      });
      return [scissors, word];
    });
    return el("p", { class: "words", dir: "auto" }, whole.slice(segment.from, cuts[0]), ...words);
  }

  /**
   * @param {Piece | undefined} segment
   * @param {Piece} focus
   */
  #select(segment, focus) {
    this.#selected = segment;
    this.#splitting = false;
    this.draw(focus);
  }

  /**
   * @param {Piece} segment
   * @param {string} field
   */
  #move(segment, field) {
    segment.field = field;
    this.#select(undefined, segment);
    this.onChange(`${this.text.moved} ${this.text.fields[field]}`);
  }
}
