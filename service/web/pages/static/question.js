// Asks what the server must know before it can read a file.

import { byId, element } from "./dom.js";
import { columnName, roleName } from "./layout-view.js";
import { setOption, setRole } from "./reading-options.js";
import { aside, say } from "./words.js";

/** For these the choices are only the likely ones. */
const TYPED = { tz: { list: "zones" }, encoding: { list: "encodings" }, header_row: { type: "number" }, sex_codes: {} };
const LABELS = {
  date_order: (choice) => say(`order_${choice}`),
  short_years: (choice) => say(`short_years_${choice}`),
  header_row: (choice) => (choice === "none" ? say("no_headers") : say("row", { number: choice })),
  sex_codes: (choice) => say("sex_codes_choice", { male: choice.split(",")[0], female: choice.split(",")[1] }),
};

const form = byId("question");
const other = form.elements.other;

export function ask({ option, choices, plain, reason }, headers) {
  const button = ([label, answer]) => {
    const made = element("button", { class: "button", type: "button" }, label);
    made.addEventListener("click", answer);
    return made;
  };
  const valueAnswer = (choice) => [LABELS[option]?.(choice) ?? choice, () => setOption(option, choice)];
  const answers = option === "column" ? columnAnswers(choices, headers) : choices.map(valueAnswer);
  byId("question-heading").textContent = plain;
  byId("question-choices").replaceChildren(...answers.map(button));
  // If a column of addresses is not the birthplace, the answer is a zone.
  const offersZone = reason === "columns.ask_birthplace_flags";
  showTyped(offersZone ? "tz" : option, say(offersZone ? "or_zone" : "other_answer"));
  form.hidden = false;
}

export function dropQuestion() {
  form.hidden = true;
}

/** Each choice is ROLE=HEADER, ROLE=NUMBER or ROLE=. */
function columnAnswers(choices, headers) {
  const parsed = choices.map((choice) => choice.match(/^(\w+)=(.*)$/s).slice(1));
  const namesRoles = parsed.length === 1 || new Set(parsed.map(([role]) => role)).size > 1;
  return parsed.map(([role, column]) => {
    if (!column) return [say("no_column"), () => setRole(role, null)];
    const index = /^\d+$/.test(column) ? column - 1 : headers.indexOf(column);
    const isShared = headers[index] && headers.indexOf(headers[index]) !== headers.lastIndexOf(headers[index]);
    const name = isShared ? aside(headers[index], columnName([], index)) : columnName(headers, index);
    return [namesRoles ? aside(name, roleName(role)) : name, () => setRole(role, index)];
  });
}

function showTyped(option, label) {
  const { list = "", type = "text" } = TYPED[option] ?? {};
  byId("question-typed").hidden = !(option in TYPED);
  other.labels[0].textContent = label;
  Object.assign(other, { type, value: "" }).setAttribute("list", list);
  form.onsubmit = (event) => {
    event.preventDefault();
    setOption(option, other.value.trim());
  };
}
