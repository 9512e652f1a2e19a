// People pasted from a spreadsheet, and the questions that the server asks about them.

import { byId, element, refill } from "./dom.js";
import { addPeople, ask, showFault } from "./family-table.js";
import { newestOnly } from "./http.js";

const box = byId("family-paste");
const panel = byId("family-question");

function showQuestion({ option, message, choices }, answers) {
  const buttons = Object.entries(choices).map(([value, text]) => {
    const button = element("button", { class: "button", type: "button" }, text);
    button.addEventListener("click", () => read({ ...answers, [option]: value }));
    return button;
  });
  refill(panel, element("div", { class: "notice" }, message, element("div", { class: "buttons" }, buttons)));
  buttons[0].focus();
}

const read = newestOnly(
  (answers) => ask("/paste", { text: box.value, ...answers }),
  ({ question, rows, notice }, answers) => {
    if (question) return showQuestion(question, answers);
    refill(panel, ...(notice ? [element("p", { class: "notice" }, notice)] : []));
    box.value = "";
    return addPeople(rows);
  },
  showFault,
);

byId("paste-form").addEventListener("submit", (event) => {
  event.preventDefault();
  read({});
});
box.addEventListener("input", ({ inputType }) => {
  // A question was about the text as it stood. Part of a line is pasted on the way to typing more.
  refill(panel);
  if (inputType === "insertFromPaste" && /[\t\n]/.test(box.value)) read({});
});
