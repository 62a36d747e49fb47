// Tagloom's journal widget: a document's comments, and what its reader follows.

import { el } from "./dom.js";
import { mount, Refusal, Widget } from "./widget-host.js";
import styles from "./widget.css";
import ownStyles from "./journal-widget.css";

/** @typedef {{id: string, depth: number, text: string, name?: string, anonymous: boolean, postedAt: string}} Said */
/** @typedef {{kind: "keytags" | "concepts" | "authors", id: string, label: string, chosen: boolean}} Topic */
/** @typedef {{comments: Said[], signedIn: boolean, follow: Topic[], feed?: string}} JournalView */

const deepestIndent = 4;
const words = {
  en: {
    heading: "Comments", none: "No comments yet.", anonymous: "Anonymous", reader: "A reader", reply: "Reply", replying: "Replying to",
    cancel: "Cancel", text: "Your comment", name: "Your name, or none to stay anonymous", send: "Send",
    sent: "Thank you. Your comment will appear once an editor approves it.", follow: "Follow", feed: "Your private feed", failed: "That did not work",
  },
  pt: {
    heading: "Comentários", none: "Ainda não há comentários.", anonymous: "Anônimo", reader: "Um leitor", reply: "Responder", replying: "Em resposta a",
    cancel: "Cancelar", text: "Seu comentário", name: "Seu nome, ou nada para ficar anônimo", send: "Enviar",
    sent: "Obrigado. Seu comentário aparecerá quando um editor o aprovar.", follow: "Seguir", feed: "Seu feed privado", failed: "Não deu certo",
  },
};

class JournalWidget extends Widget {
  #thread = el("ul", { class: "thread" });
  #form = el("form", { class: "write" });
  #replying = el("p", { class: "none" });
  #text = el("textarea", { rows: "3", maxlength: "10000", dir: "auto", required: true });
  #name = el("input", { type: "text", maxlength: "200", dir: "auto" });
  #send = el("button", { class: "add" });
  #notice = el("p", { class: "notice", role: "status" });
  #follow = el("div", { class: "editor" });
  #parent = "";
  /** Requests run one after another, so that the last choice is the one that is kept. */
  #queue = Promise.resolve();

  constructor() {
    super(styles + ownStyles);
    this.#form.append(this.#replying, this.#text, this.#name, this.#send);
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#send.disabled = true;
      this.#ask("POST", "/comments", { text: this.#text.value, name: this.#name.value.trim(), parent: this.#parent }, () => {
        this.#text.value = "";
        this.#replyTo(undefined);
        this.#notice.textContent = this.#words.sent;
      });
    });
  }

  get #words() {
    return words[this.language];
  }

  start() {
    const { heading, text, name, send } = this.#words;
    Object.assign(this.#text, { placeholder: text, ariaLabel: text, value: "" });
    Object.assign(this.#name, { placeholder: name, ariaLabel: name });
    this.#send.textContent = send;
    this.#form.hidden = this.#follow.hidden = true;
    this.#thread.replaceChildren();
    this.#replyTo(undefined);
    const title = el("p", { id: "heading", class: "heading", part: "heading" }, heading);
    this.root.replaceChildren(el("section", { lang: this.language, part: "box", "aria-labelledby": "heading" }, title, this.#thread, this.#form, this.#notice, this.#follow));
    this.#ask("GET", "", undefined, (view) => this.#draw(view));
  }

  /**
   * @param {string} method
   * @param {string} path
   * @param {object | undefined} body
   * @param {(view: JournalView) => void} done
   */
  #ask(method, path, body, done) {
    const item = this.item;
    this.#queue = this.#queue.then(async () => {
      this.#notice.className = "notice";
      this.#notice.textContent = "";
      try {
        const view = await this.call(method, `journal${path}?item=${encodeURIComponent(item)}`, body);
        if (item === this.item) done(view);
      } catch (error) {
        this.#notice.className = "notice problem";
        this.#notice.textContent = error instanceof Refusal ? `${this.#words.failed}: ${error.message}` : this.#words.failed;
      }
      this.#send.disabled = false;
    });
  }

  /** @param {JournalView} view */
  #draw(view) {
    const lines = view.comments.map((said) => this.#line(said, view.signedIn));
    this.#thread.replaceChildren(...(lines.length ? lines : [el("li", { class: "none" }, this.#words.none)]));
    this.#form.hidden = !view.signedIn;
    this.#follow.hidden = view.follow.length === 0;
    const feed = el("a", { href: view.feed, type: "application/atom+xml", hidden: !view.feed }, this.#words.feed);
    const toggles = view.follow.map((topic) => el("li", {}, this.#toggle(topic, view.follow, feed)));
    this.#follow.replaceChildren(el("p", { class: "label" }, this.#words.follow), el("ul", { class: "tags" }, ...toggles), feed);
  }

  /** @param {Said} said */
  #author(said) {
    return said.anonymous ? this.#words.anonymous : (said.name ?? this.#words.reader);
  }

  /**
   * @param {Said} said
   * @param {boolean} signedIn
   */
  #line(said, signedIn) {
    const reply = el("button", { class: "reply", type: "button" }, this.#words.reply);
    reply.addEventListener("click", () => {
      this.#replyTo(said);
      this.#text.focus();
    });
    const day = el("small", {}, ` · ${new Date(said.postedAt).toLocaleDateString(this.language)}`);
    const line = el("li", {}, el("p", {}, el("b", {}, el("bdi", {}, this.#author(said))), day), el("p", { class: "said", dir: "auto" }, said.text), signedIn && reply);
    line.style.marginInlineStart = `${16 * Math.min(said.depth, deepestIndent)}px`;
    return line;
  }

  /** @param {Said | undefined} said */
  #replyTo(said) {
    this.#parent = said?.id ?? "";
    this.#replying.hidden = !said;
    const cancel = el("button", { class: "reply", type: "button" }, this.#words.cancel);
    cancel.addEventListener("click", () => this.#replyTo(undefined));
    if (said) this.#replying.replaceChildren(`${this.#words.replying} `, el("bdi", {}, this.#author(said)), " · ", cancel);
  }

  /**
   * @param {Topic} topic
   * @param {Topic[]} all
   * @param {HTMLAnchorElement} feed
   */
  #toggle(topic, all, feed) {
    const button = el("button", { class: "tag", type: "button", "aria-pressed": String(topic.chosen) }, el("bdi", {}, topic.label));
    button.addEventListener("click", () => {
      const chosen = (topic.chosen = !topic.chosen);
      /** @type {Record<Topic["kind"], string[]>} */
      const choice = { keytags: [], concepts: [], authors: [] };
      for (const other of all) if (other.chosen) choice[other.kind].push(other.id);
      this.#ask("POST", "/interests", choice, (view) => {
        button.ariaPressed = String(chosen);
        Object.assign(feed, { href: view.feed, hidden: false });
      });
    });
    return button;
  }
}

mount("tagloom-journal", JournalWidget);
