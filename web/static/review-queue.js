// The list of a review page: which entry is on the stage, which are chosen, which are settled.

/** @param {string} selector */
export const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @param {HTMLElement} row */
export const box = (row) => /** @type {HTMLInputElement} */ (row.querySelector("input"));

/** @param {HTMLElement} row */
export const cardOf = (row) => /** @type {HTMLElement} */ (document.getElementById(`card-${box(row).value}`));

/** More entries are fetched when only this many lie ahead. */
const runningLow = 8;

export class Queue {
  #list = find("#queue");
  #stage = find("#stage");
  #exhausted = !document.querySelector(".pager [rel=next]");
  #fetching = false;
  #saved;
  /** @type {HTMLElement | undefined} */
  current;

  /** @param {() => Promise<void>} saved resolves once the decisions made so far are on the server */
  constructor(saved) {
    this.#saved = saved;
  }

  get rows() {
    return /** @type {HTMLElement[]} */ ([...this.#list.children]);
  }

  get open() {
    return this.rows.filter((row) => !row.dataset.outcome);
  }

  get chosen() {
    return this.open.filter((row) => box(row).checked);
  }

  /** The entry's card, which holds its evidence. */
  get card() {
    return this.current && cardOf(this.current);
  }

  /** @param {HTMLElement | undefined} row undefined once none is left */
  show(row) {
    this.current?.removeAttribute("aria-current");
    this.current = row;
    row?.setAttribute("aria-current", "true");
    const card = this.card;
    for (const other of this.#stage.querySelectorAll("article")) other.hidden = other !== card;
    find("#finished").hidden = true;
    find("#actions").hidden = !row;
    if (row) this.#list.scrollTop = row.offsetTop - this.#list.clientHeight / 3;
    if (!row || (!this.#exhausted && this.#ahead().length < runningLow)) this.#fetchMore();
  }

  /** Moves to the next open entry, and from the last one back to those that were skipped. */
  forward() {
    this.show(this.#ahead()[0] ?? this.open[0]);
  }

  back() {
    const rows = this.rows;
    const before = rows.slice(0, this.current ? rows.indexOf(this.current) : undefined);
    this.show(before.findLast((row) => !row.dataset.outcome) ?? this.current);
  }

  /**
   * @param {HTMLElement} row
   * @param {string} outcome what was decided, or "" to open the entry again
   * @param {string} [property] gives the outcome its colour
   */
  settle(row, outcome, property = "tag") {
    row.dataset.outcome = outcome;
    Object.assign(box(row), { checked: false, disabled: Boolean(outcome) });
    const label = /** @type {HTMLElement} */ (row.querySelector(".outcome"));
    label.textContent = outcome;
    label.dataset.property = property;
  }

  #ahead() {
    const rows = this.rows;
    return rows.slice(this.current ? rows.indexOf(this.current) + 1 : 0).filter((row) => !row.dataset.outcome);
  }

  // Deciding shifts the queue under any cursor, so read it from the top and take what is new.
  async #fetchMore() {
    if (this.#fetching) return;
    this.#fetching = true;
    try {
      await this.#saved();
      /** @type {string | null | undefined} */
      let address = location.href;
      let added = 0;
      while (address && added < runningLow) {
        const response = await fetch(address);
        if (!response.ok || response.redirected) return;
        const page = new DOMParser().parseFromString(await response.text(), "text/html");
        added += this.#adopt(page);
        address = page.querySelector(".pager [rel=next]")?.getAttribute("href");
      }
      this.#exhausted = !address;
    } catch {
      return; // the next move tries again
    } finally {
      this.#fetching = false;
    }
    if (this.current) return;
    if (this.open.length > 0) this.forward();
    else find("#finished").hidden = false;
  }

  /** @param {Document} page */
  #adopt(page) {
    const known = new Set(this.rows.map((row) => box(row).value));
    const rows = /** @type {HTMLElement[]} */ ([...page.querySelectorAll("#queue > li")]);
    const fresh = rows.filter((row) => !known.has(box(row).value));
    for (const row of fresh) {
      const card = /** @type {HTMLElement} */ (page.getElementById(`card-${box(row).value}`));
      card.hidden = true;
      this.#stage.append(card);
      this.#list.append(row);
    }
    return fresh.length;
  }
}
