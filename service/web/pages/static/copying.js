// The buttons that copy an address.

import { byId } from "./dom.js";
import { say } from "./words.js";

document.addEventListener("click", async ({ target: button }) => {
  if (!button.dataset.copies) return;
  const field = byId(button.dataset.copies);
  try {
    await navigator.clipboard.writeText(field.value);
  } catch {
    // Plain http has no clipboard API. Should this fail too, the address is left selected.
    field.select();
    if (!document.execCommand("copy")) return;
    button.focus();
  }
  button.textContent = say("copied");
  setTimeout(() => (button.textContent = say("copy")), 2000);
});
