// Sends one birth to the API, in the request's body.

import { chartView } from "./chart-view.js";
import { byId, filled, showRefusal } from "./dom.js";
import { newestOnly, request } from "./http.js";
import { language, say } from "./words.js";
import { browserZone } from "./zone.js";

const form = byId("chart-form");
const result = byId("chart-result");
const refusal = byId("chart-refusal");
const ownZone = byId("chart-own-zone");
const awaiting = result.firstElementChild;

const cast = newestOnly(
  async () => {
    const { date = "", time = "", lunar, leap, ...options } = filled(form);
    const born = `${date} ${time}`.trim();
    const birth = { ...options, born, lunar: !!lunar, leap: !!(lunar && leap), lang: language };
    const headers = { "Content-Type": "application/json" };
    return (await request("api/chart", { method: "POST", headers, body: JSON.stringify(birth) })).json();
  },
  (chart) => {
    showRefusal(refusal);
    result.replaceChildren(chartView(chart));
    result.firstElementChild.focus();
  },
  (error) => {
    showRefusal(refusal, error);
    result.replaceChildren(awaiting);
  },
);

form.addEventListener("submit", (event) => {
  event.preventDefault();
  cast();
});
form.addEventListener("change", () => (byId("chart-leap").hidden = !form.elements.lunar.checked));

// Offered and never assumed: many people no longer live where they were born.
ownZone.hidden = !browserZone;
ownZone.textContent = say("use_zone", { zone: browserZone });
ownZone.addEventListener("click", () => (form.elements.tz.value = browserZone));
