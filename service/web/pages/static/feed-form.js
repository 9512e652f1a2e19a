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
  result.ariaBusy = "false";
}

function update({ target }) {
  showFeed();
  if (target === form || ["calendar", "tz"].includes(target.name)) showToday();
}

form.addEventListener("change", update);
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
