// A file's first cells, with a menu over each column to change its role.

import { element } from "./dom.js";
import { columnName, roleName, rolesByIndex } from "./layout-view.js";
import { setRole } from "./reading-options.js";
import { say, words } from "./words.js";

const SHOWN_ROWS = 3;
const USUAL_ROLES = ["id", "name", "born", "date", "lunar_date", "time", "place", "tz", "longitude", "sex"];
const OTHER_ROLES = Object.keys(words.phrases)
  .flatMap((key) => key.match(/^role_(\w+)/)?.[1] ?? [])
  .filter((role) => !USUAL_ROLES.includes(role));

export function columnMenus({ headers, first_rows, columns, question }) {
  const roles = rolesByIndex(columns);
  const shown = first_rows.slice(0, SHOWN_ROWS);
  // Until a question is answered, the other columns may still get roles.
  const noRole = say(question ? "from_file" : "carried");
  const kind = (index) => ({ class: roles.has(index) ? "used" : "carried" });
  const head = (_, index) =>
    element(
      "th",
      { scope: "col", ...kind(index) },
      menu(index, roles.get(index), columnName(headers, index), noRole),
      element("b", {}, columnName(headers, index)),
    );
  const row = (cells) => element("tr", {}, headers.map((_, index) => element("td", kind(index), cells[index])));
  return element(
    "table",
    { class: "cells", "aria-labelledby": "columns-heading" },
    element("thead", {}, element("tr", {}, headers.map(head))),
    element("tbody", {}, shown.map(row)),
  );
}

function menu(index, role, name, noRole) {
  const option = (value) => element("option", { value }, roleName(value));
  const select = element(
    "select",
    { id: `role-${index}`, "aria-label": say("menu_label", { column: name }) },
    element("option", { value: "" }, noRole),
    USUAL_ROLES.map(option),
    element("optgroup", { label: say("other_roles") }, OTHER_ROLES.map(option)),
  );
  select.value = role ?? "";
  let last = role;
  select.addEventListener("change", () => {
    if (select.value) setRole((last = select.value), index);
    else setRole(last, null);
  });
  return select;
}
