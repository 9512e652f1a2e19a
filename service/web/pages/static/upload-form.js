// Submits a file, and again with the answer whenever the server has a question about it.

import { byId, filled, showRefusal } from "./dom.js";
import { jobsJson } from "./job-api.js";
import { ask, dropQuestion } from "./question.js";
import { language, say } from "./words.js";

const form = byId("upload-form");
const drop = byId("drop");
const refusal = byId("upload-refusal");
const picker = form.elements.file;

let isSending = false;
let submitting, submitted;

export const onSubmitting = (listener) => (submitting = listener);
export const onSubmitted = (listener) => (submitted = listener);

function showFile() {
  byId("file-name").textContent = picker.files[0]?.name ?? say("drop");
  drop.classList.toggle("chosen", picker.files.length > 0);
  showRefusal(refusal);
  dropQuestion();
}

function showSending(sending) {
  isSending = sending;
  byId("start").ariaDisabled = sending;
  byId("upload-status").textContent = sending ? say("sending") : "";
}

/** Answers belong to one file, so they are never left in the form for the next. */
async function send(file, answers = {}) {
  const body = new FormData();
  const fields = { ...filled(form), ...answers, lang: language, file };
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  submitting();
  dropQuestion();
  showRefusal(refusal);
  showSending(true);
  try {
    const job = await jobsJson("", { method: "POST", body });
    if (picker.files[0] === file) picker.value = "";
    showFile();
    submitted(job);
  } catch (error) {
    if (error.option) ask(error, (answer) => send(file, { ...answers, [error.option]: answer }));
    else showRefusal(refusal, error);
  } finally {
    showSending(false);
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (!picker.files.length) showRefusal(refusal, new Error(say("no_file")));
  else if (!isSending) send(picker.files[0]);
});
picker.addEventListener("change", showFile);

// The whole page takes a drop: a near miss would otherwise make the browser open the file.
const hasFiles = (event) => event.dataTransfer.types.includes("Files");
document.addEventListener("dragover", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  drop.classList.add("over");
});
document.addEventListener("dragleave", () => drop.classList.remove("over"));
document.addEventListener("drop", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  drop.classList.remove("over");
  picker.files = event.dataTransfer.files;
  showFile();
  byId("start").focus();
});
