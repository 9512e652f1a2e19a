// An anniversary's feed, from its lunar date or from the Gregorian date of its first day.

import { byId, filled, refill, showRefusal } from "./dom.js";
import { newestOnly, part, request } from "./http.js";
import { language, lunarDateText, say } from "./words.js";

const form = byId("anniversary-form");
const feedForm = byId("feed-form");
const result = byId("anniversary-result");
const refusal = byId("anniversary-refusal");
const converted = byId("anniversary-converted");
const leapChoice = byId("anniversary-leap");
const awaiting = result.firstElementChild;

let wasSubmitted = false;
let followsFeedCalendar = true;

async function toLunar(when, calendar, tz) {
  const query = new URLSearchParams({ when, calendar, tz, lang: language });
  return (await (await request(`api/date?${query}`)).json()).lunar;
}

async function load() {
  const { known, when, ...fields } = filled(form);
  const { tz = "", feed_lang, date = "" } = filled(feedForm);
  const hasDate = when && form.elements.when.validity.valid;
  const lunar = hasDate ? await toLunar(when, fields.calendar, tz) : null;
  if (lunar) {
    Object.assign(fields, { month: lunar.month, day: lunar.day, since: lunar.year });
    if (!lunar.leap) delete fields.leap;
  }
  if (!wasSubmitted || !fields.title || !form.checkValidity()) return { lunar, parts: [awaiting] };
  const query = { ...fields, kinds: "anniversary", tz, feed_lang, date, lang: language };
  return { lunar, parts: await part("subscription", query) };
}

function show({ lunar, parts }, isSubmit, error) {
  converted.textContent = lunar ? say("converted", { date: lunarDateText(lunar) }) : "";
  leapChoice.hidden = form.elements.known.value === "gregorian" && !lunar?.leap;
  refill(result, ...parts);
  showRefusal(refusal, error);
  if (isSubmit) result.querySelector(".preview")?.focus();
}

const update = newestOnly(load, show, (error) => show({ parts: [awaiting] }, false, error));

function showKnownDate() {
  for (const known of ["lunar", "gregorian"]) {
    const fields = byId(`anniversary-${known}`);
    fields.hidden = fields.disabled = form.elements.known.value !== known;
  }
}

form.addEventListener("change", ({ target }) => {
  if (target.name === "calendar") followsFeedCalendar = false;
  // A first day in a leap month keeps to it unless told otherwise.
  if (target.name === "known") form.elements.leap.checked = target.value === "gregorian";
  showKnownDate();
  update(false);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (!form.elements.title.value.trim()) {
    form.elements.title.value = "";
    form.reportValidity();
    return;
  }
  wasSubmitted = true;
  update(true);
});
feedForm.addEventListener("change", ({ target }) => {
  if (target.name === "calendar" && followsFeedCalendar) form.elements.calendar.value = target.value;
  if (["calendar", "tz", "feed_lang"].includes(target.name)) update(false);
});
addEventListener("pageshow", showKnownDate);
