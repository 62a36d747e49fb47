// What every widget does on a host's page: mount itself, find its reader's token, call the server.

const script = /** @type {HTMLScriptElement} */ (document.currentScript);

/** A refusal by the server. Its status is 0 where the server could not be reached. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/**
 * A widget in a shadow root, set up by the attributes item, token, token-url and lang.
 * A host may instead give it a function as the property getToken.
 */
export class Widget extends HTMLElement {
  static observedAttributes = ["item", "token", "token-url", "lang"];

  root = this.attachShadow({ mode: "open" });
  /** @type {Promise<string> | undefined} */
  #token;
  #starting = false;

  /** @param {string} styles */
  constructor(styles) {
    super();
    // An adopted sheet works under a host's content security policy, where a style element may not.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    this.root.adoptedStyleSheets = [sheet];
  }

  connectedCallback() {
    this.attributeChangedCallback();
  }

  // A single-page host changes several attributes in a row: start once for all of them.
  attributeChangedCallback() {
    if (this.#starting) return;
    this.#starting = true;
    setTimeout(() => {
      this.#starting = false;
      this.#token = undefined;
      if (this.isConnected) this.start();
    });
  }

  /** Draws the widget afresh. It runs when the widget joins a page and when an attribute changes. */
  start() {}

  get item() {
    return this.getAttribute("item") ?? "";
  }

  /** @returns {"en" | "pt"} */
  get language() {
    const lang = this.closest("[lang]")?.getAttribute("lang") || navigator.language;
    return /^pt/i.test(lang) ? "pt" : "en";
  }

  /**
   * Calls a route under /widget/, with a new token if the one at hand has expired.
   * @template T
   * @param {string} method
   * @param {string} path
   * @param {object} [body]
   * @returns {Promise<T>} rejects with a Refusal
   */
  async call(method, path, body) {
    let response = await this.#send(method, path, body);
    if (response.status === 401 && !this.getAttribute("token")) {
      this.#token = undefined;
      response = await this.#send(method, path, body);
    }
    const reply = await response.json().catch(() => ({}));
    if (!response.ok) throw new Refusal(response.status, reply.detail ?? response.statusText);
    return reply;
  }

  /**
   * @param {string} method
   * @param {string} path
   * @param {object} [body]
   */
  async #send(method, path, body) {
    const token = await (this.#token ??= this.#findToken().catch(() => ""));
    const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
    if (body) headers.set("Content-Type", "application/json");
    const request = { method, headers, body: body && JSON.stringify(body) };
    return fetch(new URL(`widget/${path}`, script.src), { ...request, credentials: "omit" }).catch(() => {
      throw new Refusal(0, `the server cannot be reached, or ${location.origin} is not among its --widget-origin values`);
    });
  }

  /** @returns {Promise<string>} */
  async #findToken() {
    const getToken = Reflect.get(this, "getToken");
    if (typeof getToken === "function") return (await getToken(this.item)) ?? "";
    const address = this.getAttribute("token-url");
    if (!address) return this.getAttribute("token") ?? "";
    const url = new URL(address, document.baseURI);
    if (this.item && !url.searchParams.has("item")) url.searchParams.set("item", this.item);
    const response = await fetch(url, { cache: "no-store" });
    const text = response.ok && !response.redirected ? (await response.text()).trim() : "";
    return text.startsWith("{") ? (JSON.parse(text).token ?? "") : text;
  }
}

/**
 * Defines a widget's element. If the script tag has data-item, data-token or data-token-url, one
 * such element is put after the tag, or inside the element that data-target selects.
 * @param {string} name
 * @param {new () => Widget} widget
 */
export function mount(name, widget) {
  if (!customElements.get(name)) customElements.define(name, widget);
  const { item, token, tokenUrl, target } = script.dataset;
  if (!item && !token && !tokenUrl) return;
  const element = document.createElement(name);
  for (const { name: attribute, value } of script.attributes) {
    if (attribute.startsWith("data-")) element.setAttribute(attribute.slice("data-".length), value);
  }
  const place = () => {
    const parent = target ? document.querySelector(target) : null;
    if (parent) parent.append(element);
    else if (script.closest("body")) script.after(element);
    else document.body.append(element);
  };
  if (document.readyState === "loading" && (target || !script.closest("body"))) addEventListener("DOMContentLoaded", place);
  else place();
}
