// One person's part of the chart form.

import { byId, element, showRefusal } from "./dom.js";
import { request } from "./http.js";
import { attachPlaceSearch } from "./place-search.js";
import { language, say } from "./words.js";
import { browserZone } from "./zone.js";

const ADVANCED = ["tz", "longitude", "time_basis", "late_zi", "calendar"];
export const FIELDS = ["date", "reckoning", "time", "place", "sex", ...ADVANCED];

const MOST_CANDIDATES = 8;
const DOUBTED_PLACE = /\bplace_(assumed|unread)\b/;
// The field at fault, by the refusal's reason. A fault in the date or the time may be in either.
const FAULTS = [
  [/^places\.|no_zone/, "place"],
  [/^zones\./, "tz"],
  [/longitude/, "longitude"],
];

/** What the API calls a birth, from the form's values. */
export function birthOf({ date, time = "", reckoning, ...options }) {
  const leap = reckoning === "leap";
  return { ...options, born: `${date} ${time}`.trim(), lunar: leap || reckoning === "lunar", leap };
}

export class BirthFields {
  constructor(id) {
    this.fieldset = byId(id);
    this.controls = this.fieldset.elements;
    this.alert = byId(`${id}-refusal`);
    this.candidates = byId(`${id}-candidates`);
    this.advanced = this.fieldset.querySelector("details");
    const { place, time, unknown, tz } = this.controls;
    attachPlaceSearch(place);
    unknown.addEventListener("change", () => (time.disabled = unknown.checked));

    // Offered and never assumed: many people no longer live where they were born.
    const ownZone = this.advanced.querySelector("button");
    ownZone.hidden = !browserZone;
    ownZone.textContent = say("use_zone", { zone: browserZone });
    ownZone.addEventListener("click", () => (tz.value = browserZone));
  }

  /** Those that differ from an empty form's. */
  get values() {
    const given = FIELDS.map((name) => this.controls[name]).filter((control) => !control.disabled);
    const changed = given.filter((control) => control.value.trim() && control.value !== usual(control));
    return Object.fromEntries(changed.map(({ name, value }) => [name, value.trim()]));
  }

  set values(values) {
    for (const control of FIELDS.map((name) => this.controls[name])) {
      control.value = values[control.name] ?? usual(control);
      if (control.selectedIndex < 0) control.value = usual(control);
    }
    // A date's text may hold the time as well, so only a bare date ticks the box.
    const unknown = !values.time && /^[\d./-]{8,10}$/.test(values.date ?? "");
    this.controls.unknown.checked = this.controls.time.disabled = unknown;
    this.advanced.open = ADVANCED.some((name) => values[name]);
  }

  clearRemarks() {
    showRefusal(this.alert);
    this.candidates.hidden = true;
    for (const control of this.controls) control.removeAttribute("aria-invalid");
  }

  refuse(error) {
    const { reason = "", parameters } = error;
    const ambiguous = reason === "places.ambiguous";
    // The API's own words for these name a flag, or list what the buttons show.
    if (ambiguous) error = new Error(say("place_ambiguous", parameters));
    if (reason === "births.no_zone") error = new Error(say("place_needed"));
    showRefusal(this.alert, error);
    const name = FAULTS.find(([pattern]) => pattern.test(reason))?.[1];
    this.controls[name]?.setAttribute("aria-invalid", "true");
    if (ADVANCED.includes(name)) this.advanced.open = true;
    if (ambiguous) this.#offer(say("which_place"), parameters.candidates.split("; "));
    (ambiguous ? this.candidates.querySelector("button") : this.controls[name])?.focus();
  }

  /** Where a chart took one place of several, or none, offer the others. */
  async offerOtherPlaces(chart) {
    if (!DOUBTED_PLACE.test(chart.warnings)) return;
    const q = this.controls.place.value;
    const answer = await request(`api/places?${new URLSearchParams({ q, lang: language })}`).catch(() => null);
    const others = ((await answer?.json()) ?? []).filter((place) => place.longitude !== chart.place_longitude);
    if (q === this.controls.place.value) this.#offer(say("other_places"), others.map((place) => place.text));
  }

  #offer(question, places) {
    const button = (place) => {
      const made = element("button", { class: "button", type: "button" }, place);
      made.addEventListener("click", () => {
        this.controls.place.value = place;
        this.fieldset.form.requestSubmit();
      });
      return made;
    };
    this.candidates.firstElementChild.textContent = question;
    this.candidates.lastElementChild.replaceChildren(...places.slice(0, MOST_CANDIDATES).map(button));
    this.candidates.hidden = !places.length;
    this.candidates.scrollIntoView({ block: "nearest" });
  }
}

const usual = (control) => control.querySelector("option[selected]")?.value ?? "";
