// How a file was understood: its format, the role of each column, and the notes on it.

import { element, pairs } from "./dom.js";
import { say, words } from "./words.js";

const SEPARATORS = { "\t": "Tab", " ": "␣" };

export const roleName = (role) => words.phrases[`role_${role}`] ?? role;
export const columnName = (headers, index) => headers[index] || say("column", { number: index + 1 });
/** From the API's index for each role, to the role at each index. */
export const rolesByIndex = (columns) => new Map(Object.entries(columns).map(([role, index]) => [index, role]));

export const notesView = (notes) => notes.map((note) => element("p", { class: "notice" }, note));

export function factsView(layout) {
  const fact = (key, value) => (value ? [say(key), value] : null);
  const separator = SEPARATORS[layout.separator] ?? layout.separator;
  return pairs([
    fact("format", layout.format.toUpperCase()),
    fact("encoding", layout.encoding),
    fact("separator", separator && element("kbd", {}, separator)),
    fact("sheet", layout.sheet),
    fact("header_row", layout.header_row),
    fact("date_order", layout.date_order && say(`order_${layout.date_order}`)),
    fact("short_years", layout.short_years && say(`short_years_${layout.short_years}`)),
    fact("role_date", layout.lunar_dates && say("lunar_date")),
    fact("zone", layout.stated_zone),
  ]);
}

export function layoutView(layout) {
  const roles = rolesByIndex(layout.columns);
  const column = (header, index) => {
    const role = roles.get(index);
    if (!role && !header) return null;
    return element(
      "li",
      { class: role ? "used" : "carried" },
      element("b", {}, columnName(layout.headers, index)),
      element("span", {}, role ? roleName(role) : say("carried")),
    );
  };
  return element("div", {}, element("ul", { class: "columns" }, layout.headers.map(column)), factsView(layout));
}
