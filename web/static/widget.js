// Tagloom's tag widget: an item's public tags, and its reader's own.

import { el } from "./dom.js";
import { Combobox } from "./combobox.js";
import { mount, Refusal, Widget } from "./widget-host.js";
import { texts } from "./widget-text.js";
import styles from "./widget.css";

/** @typedef {{keytag: string, label: string, users: number}} PublicTag */
/** @typedef {{property: string, tags: PublicTag[]}} Group */
/** @typedef {{id: string, tag: string, keytag: string, visibility: "public" | "private" | "held"}} OwnTag */
/** @typedef {{groups: Group[], canTag: boolean, own: OwnTag[]}} View */

// The server splits what was typed. This only finds the tag that is being typed now.
const lastTag = /[^,;，、；،؛]*$/;
const shownPerGroup = 12;

class TagWidget extends Widget {
  #groups = el("div");
  #own = el("ul", { class: "tags own" });
  #status = el("p", { class: "status", role: "status" });
  #input = el("input", { id: "new", type: "text", dir: "auto", autocapitalize: "none", enterkeyhint: "done" });
  #editor = el("div", { class: "editor" });
  /** @type {Set<string>} the properties whose tags are all shown */
  #unfolded = new Set();
  /** Requests run one after another, so that the last reply is the newest state. */
  #queue = Promise.resolve();

  constructor() {
    super(styles);
    this.combobox = new Combobox(this.#input, "", (typed) => this.#suggest(typed), ({ label }) => {
      this.#submit(this.#input.value.replace(lastTag, ""), [label]);
    });
  }

  get #text() {
    return texts[this.language];
  }

  start() {
    const text = this.#text;
    const form = el("form", {}, el("div", { class: "field" }, this.#input, this.combobox.list), el("button", { class: "add" }, text.add));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.#input.value.trim()) this.#submit(this.#input.value, []);
    });
    Object.assign(this.#input, { placeholder: text.placeholder, ariaLabel: text.field });
    this.combobox.list.ariaLabel = text.suggestions;
    this.#editor.replaceChildren(el("p", { class: "label" }, text.yours), this.#own, form);
    this.#editor.hidden = true;
    this.#groups.replaceChildren();
    const heading = el("p", { id: "heading", class: "heading", part: "heading" }, text.heading);
    this.root.replaceChildren(el("section", { lang: this.language, part: "box", "aria-labelledby": "heading" }, heading, this.#groups, this.#editor, this.#status));
    this.#update("GET", "tags", undefined, "");
  }

  /**
   * Sends a request, and draws the view that it is answered with.
   * @param {string} method
   * @param {string} path
   * @param {object | undefined} body
   * @param {string} news what screen readers hear on success
   * @param {() => void} [onFailure]
   */
  #update(method, path, body, news, onFailure) {
    const query = new URLSearchParams({ item: this.item });
    this.#queue = this.#queue.then(async () => {
      try {
        this.#draw(await this.call(method, `${path}?${query}`, body));
        this.#say(news, false);
      } catch (error) {
        console.warn(`Tagloom: ${error}`);
        this.#say(this.#explain(error, method !== "GET"), true);
        onFailure?.();
      }
    });
  }

  /**
   * @param {unknown} error
   * @param {boolean} writing
   */
  #explain(error, writing) {
    if (!(error instanceof Refusal) || !writing || error.status === 0 || error.status >= 500) return this.#text.offline;
    if (error.status === 401) return this.#text.expired;
    return error.status === 429 ? this.#text.slower : `${this.#text.refused} ${error.message}`;
  }

  /**
   * @param {string} message
   * @param {boolean} isProblem
   */
  #say(message, isProblem) {
    this.#status.textContent = message;
    this.#status.classList.toggle("problem", isProblem);
  }

  /**
   * @param {string} text
   * @param {string[]} tags
   */
  #submit(text, tags) {
    const typed = this.#input.value;
    this.#input.value = "";
    this.combobox.close();
    this.#add(text, tags, () => (this.#input.value ||= typed));
  }

  /**
   * @param {string} text tags as they were typed
   * @param {string[]} tags whole tags, which may hold a comma
   * @param {() => void} [onFailure]
   */
  #add(text, tags, onFailure) {
    this.#update("POST", "tags", { text, tags }, `${this.#text.added}: ${text} ${tags}`, onFailure);
  }

  /**
   * @param {string} typed
   * @returns {Promise<import("./combobox.js").Suggestion[]>}
   */
  async #suggest(typed) {
    const q = lastTag.exec(typed)?.[0].trim();
    if (!q) return [];
    /** @type {{suggestions: import("./combobox.js").Suggestion[]}} */
    const reply = await this.call("GET", `suggestions?${new URLSearchParams({ q })}`);
    return reply.suggestions;
  }

  /** @param {View} view */
  #draw(view) {
    const hadFocus = this.root.activeElement;
    const rows = view.groups.flatMap((group) => [
      el("dt", { class: "label" }, this.#text.properties[group.property] ?? group.property),
      el("dd", {}, this.#groupList(group, view)),
    ]);
    const invitation = view.canTag && view.own.length === 0 ? this.#text.first : this.#text.none;
    this.#groups.replaceChildren(rows.length > 0 ? el("dl", {}, ...rows) : el("p", { class: "none" }, invitation));
    this.#own.replaceChildren(...view.own.map((tag) => this.#ownTag(tag)));
    this.#editor.hidden = !view.canTag;
    // The button that was pressed is gone: keep a keyboard user inside the widget.
    if (hadFocus && !hadFocus.isConnected) this.root.querySelector("button")?.focus({ preventScroll: true });
  }

  /**
   * @param {Group} group
   * @param {View} view
   */
  #groupList(group, view) {
    const shown = this.#unfolded.has(group.property) ? group.tags : group.tags.slice(0, shownPerGroup);
    const list = el("ul", { class: "tags", "data-property": group.property }, ...shown.map((tag) => el("li", {}, this.#publicTag(tag, view))));
    if (shown.length < group.tags.length) {
      const more = el("button", { class: "tag more" }, `+${group.tags.length - shown.length} ${this.#text.more}`);
      more.addEventListener("click", () => {
        this.#unfolded.add(group.property);
        this.#draw(view);
      });
      list.append(el("li", {}, more));
    }
    return list;
  }

  /**
   * @param {PublicTag} tag
   * @param {View} view
   */
  #publicTag(tag, view) {
    const readers = `${tag.users} ${tag.users === 1 ? this.#text.reader : this.#text.readers}`;
    const content = [el("bdi", {}, tag.label), tag.users > 1 && el("small", {}, String(tag.users))];
    if (!view.canTag || view.own.some((own) => own.keytag === tag.keytag)) {
      return el("span", { class: "tag", part: "tag", title: readers }, ...content);
    }
    const button = el("button", { class: "tag", part: "tag", title: `${readers} · ${this.#text.agree}` }, ...content);
    button.addEventListener("click", () => this.#add("", [tag.label]));
    return button;
  }

  /** @param {OwnTag} tag */
  #ownTag({ id, tag, visibility }) {
    const remove = el("button", { class: "remove", "aria-label": `${this.#text.remove}: ${tag}` }, "×");
    remove.addEventListener("click", () => this.#update("DELETE", `tags/${encodeURIComponent(id)}`, undefined, `${this.#text.removed}: ${tag}`));
    const remark = visibility === "public" ? undefined : this.#text[visibility];
    const note = remark && el("small", { class: visibility === "held" ? undefined : "unseen" }, remark);
    return el("li", { class: `tag ${visibility}`, part: "tag", title: remark }, el("bdi", {}, tag), note, remove);
  }
}

mount("tagloom-tags", TagWidget);
