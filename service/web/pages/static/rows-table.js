// Result rows as a table of names, births and pillars, with each row's warnings or its cause.

import { glyphs, POSITIONS } from "./chart-parts.js";
import { element } from "./dom.js";
import { say, words } from "./words.js";

/** With `open`, a row that has a chart calls it when it is chosen. */
export function rowsTable(rows, headingId, open) {
  const head = (text, attributes) => element("th", { scope: "col", ...attributes }, text);
  const heads = [
    head(say("role_name")),
    head(say("birth_column")),
    POSITIONS.map((at) => head(words.labels[at], { class: "pillar-cell" })),
  ];
  return element(
    "table",
    { class: "people", "aria-labelledby": headingId },
    element("thead", {}, element("tr", {}, heads)),
    rows.map((row) => person(row, row.status === "ok" && open)),
  );
}

function person(row, open) {
  const number = say("row", { number: row.row_no });
  const title = row.person_name ?? row.id ?? number;
  const below = [title !== number && number, row.person_name && row.id].filter(Boolean).join(" · ");
  const name = open ? element("button", { class: "link", type: "button", id: `row-${row.row_no}` }, title) : element("span", {}, title);
  const pillar = (text) => element("td", { class: "pillar-cell" }, text ? glyphs(text) : "–");
  const remarks = remarksOn(row);
  const body = element(
    "tbody",
    { class: open ? `${row.status} opens` : row.status },
    element(
      "tr",
      {},
      element("th", { scope: "row" }, name, element("small", {}, below)),
      element("td", {}, row.born, element("small", {}, place(row))),
      POSITIONS.map((at) => pillar(row[`${at}_pillar`])),
    ),
    remarks.length > 0 && element("tr", { class: "remarks" }, element("td", { colspan: 6 }, remarks)),
  );
  // A drag that selects text ends in a click too.
  if (open) body.addEventListener("click", ({ target }) => (target === name || getSelection().isCollapsed) && open(row));
  return body;
}

/** As it was written, and as it was understood. */
const place = ({ place, place_name }) => [...new Set([place, place_name])].filter(Boolean).join(" → ");

function remarksOn({ status, error_plain, warnings }) {
  if (status === "refused") return [element("p", { class: "cause" }, error_plain)];
  const codes = warnings.split(" ").filter(Boolean);
  return codes.map((code) => element("p", { class: "warning" }, words.warnings[code]));
}
