// The chart page. Births go to the API in a request's body, and stay in the address after its #.

import "./chart-print.js";
import "./language-menu.js";
import { BirthFields, birthOf } from "./chart-form.js";
import { copyLink, fragmentOf, keep, peopleIn } from "./chart-link.js";
import { matchView } from "./chart-match.js";
import { chartView } from "./chart-view.js";
import { byId } from "./dom.js";
import { newestOnly, request } from "./http.js";
import { language, say } from "./words.js";

const form = byId("chart-form");
const result = byId("chart-result");
const tools = byId("chart-tools");
const status = byId("chart-status");
const awaiting = result.firstElementChild;
const fields = [new BirthFields("first"), new BirthFields("second")];
let fragment = "";

async function post(path, body) {
  const headers = { "Content-Type": "application/json" };
  return (await request(path, { method: "POST", headers, body: JSON.stringify({ ...body, lang: language }) })).json();
}

/** Each birth is asked for alone first, so that a refusal can be put beside its own fields. */
async function load(people) {
  const births = people.map(birthOf);
  const charts = [];
  for (const [person, birth] of births.entries()) {
    charts.push(await post("api/chart", birth).catch((error) => Promise.reject(Object.assign(error, { person }))));
  }
  const [first, second] = births;
  return { charts, match: second && (await post("api/chart/match", { first, second })) };
}

function settle(views) {
  result.replaceChildren(...views);
  result.removeAttribute("aria-busy");
  tools.hidden = views[0] === awaiting;
  status.textContent = "";
  for (const each of fields) each.clearRemarks();
}

const cast = newestOnly(
  load,
  ({ charts, match }, people, submitted) => {
    const view = (chart, n) => chartView(chart, { name: match && say(n ? "second_person" : "first_person") });
    settle([match && matchView(match), ...charts.map(view)].filter(Boolean));
    charts.forEach((chart, n) => fields[n].offerOtherPlaces(chart));
    const first = result.firstElementChild;
    if (submitted) first.focus({ preventScroll: true });
    // A link leaves the form in view too, where there is room for both.
    if (submitted || first.getBoundingClientRect().top > innerHeight * 0.6) first.scrollIntoView();
  },
  (error) => {
    settle([awaiting]);
    fields[error.person ?? 0].refuse(error);
  },
);

function show(people, submitted) {
  fragment = fragmentOf(people);
  keep(fragment);
  result.setAttribute("aria-busy", "true");
  cast(people, submitted);
}

const entered = () => fields.filter(({ fieldset }) => !fieldset.disabled).map((each) => each.values);

function showSecond() {
  fields[1].fieldset.hidden = fields[1].fieldset.disabled = !form.elements.pair.checked;
}

function openLink() {
  const people = peopleIn(location.hash);
  // An anchor such as the skip link's has done its work, and must not displace the chart.
  if (!people.length) return fragment && keep(fragment);
  fields.forEach((each, n) => (each.values = people[n] ?? {}));
  form.elements.pair.checked = people.length > 1;
  showSecond();
  // From the link and not from the form, whose menus would drop a value that they lack.
  show(people, false);
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  show(entered(), true);
});
form.elements.pair.addEventListener("change", () => {
  showSecond();
  if (form.elements.pair.checked) fields[1].controls.date.focus();
});
byId("chart-print").addEventListener("click", () => print());
byId("chart-share").addEventListener("click", async () => {
  status.textContent = (await copyLink()) ? say("link_copied") : say("link_in_address");
});
addEventListener("hashchange", openLink);
showSecond();
openLink();
