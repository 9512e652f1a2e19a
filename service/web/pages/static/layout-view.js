// How a file was understood: its format, and the role of each column.

import { element, pairs } from "./dom.js";
import { say, words } from "./words.js";

const SEPARATORS = { "\t": "Tab", " ": "␣" };

const roleName = (role) => words.phrases[`role_${role}`] ?? words.labels[role] ?? words.phrases[role] ?? role;

export function layoutView(layout) {
  const roles = new Map(Object.entries(layout.columns).map(([role, index]) => [index, role]));
  const column = (header, index) => {
    const role = roles.get(index);
    if (!role && !header) return null;
    return element(
      "li",
      { class: role ? "used" : "carried" },
      element("b", {}, header || say("column", { number: index + 1 })),
      element("span", {}, role ? roleName(role) : say("carried")),
    );
  };
  const fact = (key, value) => value && [say(key), value];
  const separator = SEPARATORS[layout.separator] ?? layout.separator;
  return element(
    "div",
    {},
    element("ul", { class: "columns" }, layout.headers.map(column)),
    pairs([
      fact("format", layout.format.toUpperCase()),
      fact("encoding", layout.encoding),
      fact("separator", separator && element("kbd", {}, separator)),
      fact("sheet", layout.sheet),
      fact("header_row", layout.header_row),
      fact("date_order", layout.date_order && say(`order_${layout.date_order}`)),
      fact("role_date", layout.lunar_dates && say("lunar_date")),
      fact("zone", layout.stated_zone),
    ]),
    layout.notes.map((note) => element("p", { class: "notice", lang: "en" }, note)),
  );
}
