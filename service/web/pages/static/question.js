// Asks for the option that the server needs before it can read a file.

import { byId, element } from "./dom.js";
import { say } from "./words.js";

const form = byId("question");
const other = form.elements.other;

export function ask({ option, choices, message }, answer) {
  const button = (choice) => {
    const text = option === "date_order" ? say(`order_${choice}`) : choice;
    const made = element("button", { class: "button", type: "button" }, text);
    made.addEventListener("click", () => answer(choice));
    return made;
  };
  byId("question-heading").textContent = say(`ask_${option}`);
  // The sentence ends with the command line's fix, which here is the buttons.
  byId("question-cause").textContent = message.replace(/: [^:]* --[a-z][^:]*$/, ".");
  byId("question-choices").replaceChildren(...choices.map(button));
  // The choices of zone and encoding are only the likely ones.
  byId("question-typed").hidden = !["tz", "encoding"].includes(option);
  other.value = "";
  other.setAttribute("list", option === "tz" ? "zones" : "");
  form.onsubmit = (event) => {
    event.preventDefault();
    answer(other.value.trim());
  };
  form.hidden = false;
  byId("question-heading").focus();
}

export function dropQuestion() {
  form.hidden = true;
}
