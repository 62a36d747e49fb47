// Offers key-tags to merge into.

import { Combobox } from "./combobox.js";

const input = /** @type {HTMLInputElement} */ (document.querySelector("#into"));

/**
 * @param {string} q
 * @returns {Promise<import("./combobox.js").Suggestion[]>}
 */
async function suggest(q) {
  if (!q.trim()) return [];
  const response = await fetch(`/admin/suggestions?${new URLSearchParams({ q })}`, { headers: { Accept: "application/json" } });
  return (await response.json()).suggestions ?? [];
}

input.after(new Combobox(input, input.placeholder, suggest, ({ label }) => (input.value = label)).list);
