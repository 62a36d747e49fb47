// What every page shares. Pages work without it; it only saves steps.

/**
 * Posts a form in the background and returns the page that the server answers with.
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} submitter
 */
async function fetchPage(form, submitter) {
  const action = submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? "";
  const response = await fetch(action, { method: "POST", body: new FormData(form, submitter) });
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/**
 * Submits a form with data-swap="#id" and replaces only that element, so that the form keeps
 * its chosen files.
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} submitter
 * @param {string} selector
 */
async function swap(form, submitter, selector) {
  const region = document.querySelector(selector);
  if (!(region instanceof HTMLElement) || form.ariaBusy === "true") return;
  form.ariaBusy = "true";
  try {
    const page = await fetchPage(form, submitter);
    const answer = page.querySelector(selector) ?? page.querySelector("main");
    region.replaceChildren(...page.querySelectorAll("main > .notice"), ...(answer?.childNodes ?? []));
  } catch {
    const notice = Object.assign(document.createElement("p"), { className: "notice bad", role: "alert" });
    notice.append(document.body.dataset.offline ?? "");
    region.replaceChildren(notice);
  } finally {
    form.ariaBusy = null;
  }
  region.scrollIntoView({ block: "nearest", behavior: "smooth" });
}

document.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) {
    event.preventDefault();
  } else if (form.dataset.swap) {
    event.preventDefault();
    swap(form, event.submitter, form.dataset.swap);
  }
});

document.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLElement && target.matches("[data-autosubmit]")) target.closest("form")?.requestSubmit();
});

document.addEventListener("click", async ({ target }) => {
  const button = target instanceof Element && target.closest("[data-copy]");
  const source = button instanceof HTMLElement && document.querySelector(button.dataset.copy ?? "");
  if (!source) return;
  getSelection()?.selectAllChildren(source);
  // The clipboard is closed to pages served over plain HTTP; the selection still helps there.
  await navigator.clipboard?.writeText(source.textContent ?? "").then(() => button.classList.add("copied"), () => {});
});

// On a phone the menu is one row that scrolls: bring the current entry into it.
const currentEntry = document.querySelector(".menu [aria-current]");
if (currentEntry) currentEntry.closest(".menu")?.scrollBy(currentEntry.getBoundingClientRect().left - innerWidth / 3, 0);
