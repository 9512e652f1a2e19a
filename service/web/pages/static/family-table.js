// The table of people. The server checks each row, and gives its next date and the links.

import { byId, element, filled, refill, showRefusal } from "./dom.js";
import { newestOnly, request } from "./http.js";
import { language, say } from "./words.js";
import { browserZone } from "./zone.js";

const body = byId("family-rows");
const form = byId("family-form");
const feedForm = byId("feed-form");
const result = byId("family-result");
const fieldsOf = (row) => [...row.querySelectorAll("[name]")];
const valuesOf = (row) => Object.fromEntries(fieldsOf(row).map(({ name, value }) => [name, value]));
const isBlank = ({ title, year, month, day }) => !(title + year + month + day).trim();
const filledRows = () => [...body.rows].filter((row) => row.dataset.note || !isBlank(valuesOf(row)));

const TYPING_PAUSE_MS = 500;

let typingTimer;
let secret = "";
let followsFeedForm = true;

/** A POST, so that no name or date is in a URL. */
export async function ask(path, content, query = {}) {
  const search = new URLSearchParams({ ...query, lang: language });
  const options = { method: "POST", headers: { "Content-Type": "application/json" } };
  const url = `parts/family${path}?${search}`;
  return (await request(url, { ...options, body: JSON.stringify(content) })).json();
}

export function showFault(error) {
  showRefusal(byId("family-refusal"), error);
}

export function options() {
  const { name = "", calendar, tz = "", feed_lang: lang, alarm } = filled(form);
  return { name, calendar, tz: calendar === "local" ? tz : "", lang, alarm };
}

async function check() {
  const rows = filledRows();
  const { name, lang, ...query } = options();
  const content = { name, secret, rows: rows.map((row) => ({ ...valuesOf(row), note: row.dataset.note })) };
  const context = { feed_lang: lang, date: filled(feedForm).date ?? "" };
  return { rows, answer: await ask("", content, { ...query, ...context }) };
}

function show({ rows, answer }) {
  for (const row of body.rows) {
    const { fault, date, next, about } = answer.rows[rows.indexOf(row)] ?? {};
    const shown = about ? [element("time", { datetime: date }, next), element("small", {}, about)] : [];
    row.classList.toggle("faulty", Boolean(fault));
    row.querySelector(".next-date").replaceChildren(fault ?? "", ...shown);
  }
  result.ariaBusy = "false";
  refill(result, ...new DOMParser().parseFromString(answer.links, "text/html").body.children);
  showFault(answer.rows.some(({ fault }) => fault) ? new Error(say("family_faults")) : null);
}

const refresh = newestOnly(check, show, (error) => {
  refill(result);
  showFault(error);
});

function update() {
  clearTimeout(typingTimer);
  // Until the answer comes, the links are those of the table as it was.
  result.ariaBusy = "true";
  form.elements.tz.closest(".field").hidden = form.elements.calendar.value !== "local";
  return refresh();
}

function edited() {
  document.dispatchEvent(new Event("family-edited"));
  return update();
}

function addRow({ id = "", note = "", ...values } = {}) {
  const row = byId("family-row").content.firstElementChild.cloneNode(true);
  Object.assign(row.dataset, { id, note });
  for (const field of fieldsOf(row)) field.value = values[field.name] ?? field.value;
  return body.appendChild(row);
}

export const hasPeople = () => filledRows().length > 0;

export function addPeople(rows) {
  body.replaceChildren(...filledRows());
  rows.forEach(addRow);
  if (!body.rows.length) addRow();
  return edited();
}

/** Replace the table and the options with those of an address or of a saved list. */
export function showFamily({ rows, lang, ...chosen }, listSecret = "") {
  followsFeedForm = false;
  secret = listSecret;
  const { alarm, feed_lang } = form.elements;
  if (![...alarm.options].some(({ value }) => value === chosen.alarm)) alarm.add(new Option(chosen.alarm));
  for (const name of ["name", "calendar", "tz", "alarm"]) form.elements[name].value = chosen[name];
  feed_lang.value = lang;
  body.replaceChildren();
  (rows.length ? rows : [{}]).forEach(addRow);
  return update();
}

/** Show a saved list's address for the table as it stands; or with no secret, its own. */
export function setSecret(listSecret) {
  secret = listSecret;
  if (!secret) for (const row of body.rows) row.dataset.id = "";
  return update();
}

/** Everyone, as the lists API takes them. It fails while a row has a fault. */
export async function people() {
  const { rows, answer } = await check();
  return answer.rows.map(({ person }, place) => {
    if (!person) throw new Error(say("family_faults"));
    const [, occasion, month, leap, day, year, title] = person.match(/^(\w+),(\d+)(L?),(\d+),(\d*),(.*)$/s);
    const date = { month: +month, leap: Boolean(leap), day: +day, year: +year || null };
    return { id: rows[place].dataset.id, occasion, title, ...date };
  });
}

body.addEventListener("change", edited);
body.addEventListener("input", () => {
  clearTimeout(typingTimer);
  typingTimer = setTimeout(edited, TYPING_PAUSE_MS);
});
body.addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  const row = target.closest("tr");
  (row.nextElementSibling?.querySelector("button") ?? byId("family-add")).focus();
  row.remove();
  edited();
});
byId("family-add").addEventListener("click", () => {
  const reckoning = body.lastElementChild?.querySelector("[name=reckoning]").value;
  addRow({ reckoning: reckoning === "leap" ? "lunar" : reckoning }).querySelector("input").focus();
});
form.addEventListener("change", () => {
  followsFeedForm = false;
  edited();
});
feedForm.addEventListener("change", ({ target }) => {
  if (!followsFeedForm || !["calendar", "feed_lang"].includes(target.name)) return;
  form.elements[target.name].value = target.value;
  update();
});

form.elements.tz.value ||= browserZone;
form.elements.tz.closest(".field").hidden = form.elements.calendar.value !== "local";
addRow();
