// What the user has said about the file: answers to questions, and changes of the controls.

import { byId, filled } from "./dom.js";
import { language } from "./words.js";

/** One column at most can have a role of each set. */
const RIVALS = [
  ["born", "date"],
  ["year", "lunar_year"],
  ["time", "hour"],
];
/** With another of these the table is another, and so are its columns. */
const OF_THE_TABLE = ["header_row", "no_headers", "sheet"];

const form = byId("reading-form");
const uploadForm = byId("upload-form");
const zone = uploadForm.elements.tz;

/** For a role, its column's number from 1, or "" for no column. */
const roles = new Map();
let isZoneAnswered = false;
let changed;

export const onOptionsChanged = (listener) => (changed = listener);

/** The body of a check or of a submit. */
export function requestBody(file) {
  const { no_headers, ...fields } = { ...filled(uploadForm), ...filled(form), lang: language };
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  if (no_headers) body.set("header_row", "none");
  for (const [role, number] of roles) body.append("column", `${role}=${number}`);
  body.set("file", file);
  return body;
}

/** Answers belong to one file, so they are never left for the next. */
export function clearOptions() {
  for (const control of form.elements) {
    if (control.type === "checkbox") control.checked = false;
    else if (control.name) control.value = "";
  }
  roles.clear();
  if (isZoneAnswered) zone.value = "";
  isZoneAnswered = false;
  showState();
}

export function setOption(name, value) {
  if (name === "header_row") form.elements.no_headers.checked = value === "none";
  if (name === "tz") [zone.value, isZoneAnswered] = [value, true];
  else form.elements[name].value = name === "header_row" && value === "none" ? "" : value;
  settle(name);
}

/** Give a role to the column at `index`, or with null to no column. */
export function setRole(role, index) {
  for (const [other, number] of roles) {
    const isRival = RIVALS.some((set) => set.includes(role) && set.includes(other));
    if (index !== null && (isRival || number === index + 1)) roles.delete(other);
  }
  roles.set(role, index === null ? "" : index + 1);
  settle("column");
}

function settle(name) {
  if (OF_THE_TABLE.includes(name)) roles.clear();
  showState();
  changed();
}

function showState() {
  form.elements.header_row.disabled = form.elements.no_headers.checked;
  byId("reading-reset").hidden = !(roles.size || isZoneAnswered || Object.keys(filled(form)).length);
}

form.addEventListener("change", ({ target }) => settle(target.name));
form.addEventListener("reset", (event) => {
  event.preventDefault();
  clearOptions();
  byId("preview-name").focus();
  changed();
});
uploadForm.addEventListener("change", ({ target }) => {
  if (target === zone) isZoneAnswered = false;
  if (target.type !== "file") settle(target.name);
});
for (const each of [form, uploadForm]) each.addEventListener("submit", (event) => event.preventDefault());
