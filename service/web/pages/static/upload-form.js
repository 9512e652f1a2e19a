// Takes a file from the picker, or from a drop anywhere on the page.

import { byId } from "./dom.js";

const drop = byId("drop");
const picker = byId("upload-form").elements.file;

let chosen;

export const onFileChosen = (listener) => (chosen = listener);

picker.addEventListener("change", () => {
  const [file] = picker.files;
  // Emptied, so that the same file can be chosen again once it is corrected.
  picker.value = "";
  if (file) chosen(file);
});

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
  const [file] = event.dataTransfer.files;
  if (file && !byId("desk").hidden) chosen(file);
});
