// Asks for the token, then joins the upload form, the job that is shown and the list of jobs.

import { byId, showRefusal } from "./dom.js";
import { loadJobs, markJob, onJobChosen } from "./job-list.js";
import { closeJob, onJobChanged, openJob } from "./job-view.js";
import "./language-menu.js";
import { closePreview, onSubmitted, openPreview } from "./preview.js";
import { hasToken, setToken } from "./token.js";
import { onFileChosen } from "./upload-form.js";
import { say } from "./words.js";

const form = byId("token-form");
const refusal = byId("token-refusal");

function showDesk(isOpen) {
  form.hidden = isOpen;
  byId("desk").hidden = !isOpen;
}

async function unlock() {
  try {
    await loadJobs();
    showRefusal(refusal);
    showDesk(true);
    form.reset();
  } catch (error) {
    showDesk(false);
    if (error.status !== 401) showRefusal(refusal, error);
  }
}

function lock(error) {
  setToken(null);
  closeJob();
  closePreview();
  showDesk(false);
  showRefusal(refusal, error);
  form.elements.token.focus();
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  setToken(form.elements.token.value.trim());
  await unlock();
  byId("upload-form").elements.file.focus();
});
byId("forget").addEventListener("click", () => {
  setToken(null);
  // So that nothing read with it stays in the page either.
  location.reload();
});
document.addEventListener("token-refused", () => lock(new Error(say("wrong_token"))));

onFileChosen((file) => {
  closeJob();
  openPreview(file);
});
onSubmitted((job, isAwaited) => (isAwaited ? openJob(job) : loadJobs()));
onJobChosen((job) => {
  closePreview();
  openJob(job);
});
onJobChanged(markJob);

if (hasToken()) {
  form.hidden = true;
  unlock();
}
