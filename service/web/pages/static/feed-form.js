// Keeps today, the wheel, the preview and the links in step with the subscription's form.

import { byId, refill, showRefusal } from "./dom.js";
import { newestOnly, part } from "./http.js";
import { say } from "./words.js";
import { browserZone, isListedZone } from "./zone.js";

const form = byId("feed-form");
const result = byId("feed-result");
const refusal = byId("feed-refusal");
const today = byId("today");

const showToday = newestOnly(
  () => part("today", new FormData(form)),
  (parts) => {
    const wasOpen = today.querySelector("details")?.open ?? false;
    refill(today, ...parts);
    today.querySelector("details").open = wasOpen;
  },
  // The day that is shown names its calendar and zone, and the form gives the reason.
  () => {},
);

const showFeed = newestOnly(
  async () => {
    const fields = new FormData(form);
    if (!fields.has("kinds")) throw new Error(say("no_kinds"));
    result.ariaBusy = "true";
    return part("subscription", fields);
  },
  (parts) => settle(parts),
  (error) => settle([], error),
);

function settle(parts, error) {
  refill(result, ...parts);
  showRefusal(refusal, error);
  if (error && ticked().length) byId("feed-options").open = true;
  result.ariaBusy = "false";
}

const boxes = [...form.elements.kinds];
const ticked = () => boxes.filter((box) => box.checked).map((box) => box.value);

/** Show the chosen calendar's ready choices, and the menus of the ticked kinds. */
function showChoices() {
  for (const list of form.querySelectorAll(".ready")) {
    list.hidden = list.dataset.calendar !== form.elements.calendar.value;
  }
  for (const link of form.querySelectorAll(".ready a")) {
    link.ariaCurrent = String(link.dataset.kinds === ticked().join("-"));
  }
  for (const menu of form.querySelectorAll("[data-kind]")) {
    menu.hidden = !ticked().includes(menu.dataset.kind);
  }
  if (!form.querySelector(".ready:not([hidden]) [aria-current=true]")) byId("feed-kinds").open = true;
}

function update({ target }) {
  showChoices();
  showFeed();
  if (target === form || ["calendar", "tz"].includes(target.name)) showToday();
}

form.addEventListener("change", update);
form.addEventListener("click", (event) => {
  const kinds = event.target.closest("[data-kinds]")?.dataset.kinds.split("-");
  if (!kinds) return;
  event.preventDefault();
  for (const box of boxes) box.checked = kinds.includes(box.value);
  update(event);
});
// With two text fields and no button, a browser would not submit the form on Enter.
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.type === "text") update(event);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  update(event);
});
form.elements.tz.addEventListener("input", (event) => {
  if (isListedZone(event.target.value)) update(event);
});
// A tab that was left open overnight should not go on showing yesterday.
document.addEventListener("visibilitychange", () => document.hidden || showToday());

form.elements.tz.value ||= browserZone;
// By then a browser has put back the choices of a page that is returned to.
addEventListener("pageshow", () => update({ target: form }));
