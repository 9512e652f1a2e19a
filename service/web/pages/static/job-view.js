// One job: its progress, and what can be done with it.

import { byId, showRefusal } from "./dom.js";
import { jobsJson, jobsRequest } from "./job-api.js";
import { followRows, openRows } from "./job-rows.js";
import { layoutView, notesView } from "./layout-view.js";
import { language, say } from "./words.js";

const POLL_MS = 700;
const RETRY_MS = 3000;

const card = byId("job");
const refusal = byId("job-refusal");

let shown = null;
let timer, changed;

/** The listener gets the job as it now is, or null when none is shown. */
export const onJobChanged = (listener) => (changed = listener);

export function openJob(job) {
  shown = null;
  byId("job-name").textContent = job.name;
  byId("job-layout").replaceChildren(layoutView(job.layout));
  openRows(job);
  show(job);
  showNotes(job);
  card.hidden = false;
  byId("job-name").focus();
}

export function closeJob() {
  clearTimeout(timer);
  shown = null;
  card.hidden = true;
  showRefusal(refusal);
  changed(null);
}

function show(job) {
  const before = shown;
  const isActive = ["queued", "running"].includes(job.state);
  shown = job;
  showRefusal(refusal);
  if (before?.state !== job.state) {
    byId("job-state").textContent = say(`state_${job.state}`);
    byId("job-state").className = `state ${job.state}`;
  }
  const number = (count) => count.toLocaleString(language);
  const counts = { rows: number(job.rows), computed: number(job.computed), refused: number(job.refused) };
  byId("job-counts").textContent = say("counts", counts);
  Object.assign(byId("job-progress"), { max: job.rows || 1, value: job.computed + job.refused });
  byId("job-error").textContent = job.error ?? "";
  byId("job-downloads").hidden = job.state !== "done";
  byId("job-cancel").hidden = !isActive;
  byId("job-retry").hidden = !["failed", "cancelled"].includes(job.state);
  followRows(job);
  changed(job);
  clearTimeout(timer);
  if (isActive) timer = setTimeout(poll, POLL_MS);
}

/** The layout's own notes are in English, and name flags. */
async function showNotes({ id, layout }) {
  byId("job-notes").replaceChildren();
  if (!layout.notes?.length) return;
  const notes = await jobsJson(`/${id}/notes`).catch(() => layout.notes);
  if (shown?.id === id) byId("job-notes").replaceChildren(...notesView(notes));
}

async function poll() {
  const asked = shown;
  try {
    const job = await jobsJson(`/${asked.id}`);
    if (shown === asked) show(job);
  } catch (error) {
    if (shown !== asked) return;
    showRefusal(refusal, error);
    if (error.status !== 404) timer = setTimeout(poll, RETRY_MS);
  }
}

/** Runs `act` on the shown job at a click, one at a time, and shows any refusal. */
function onClick(button, act) {
  button.addEventListener("click", async () => {
    if (button.ariaDisabled === "true") return;
    button.ariaDisabled = "true";
    await act(shown).catch((error) => showRefusal(refusal, error));
    button.ariaDisabled = "false";
  });
}

for (const action of ["cancel", "retry"]) {
  onClick(byId(`job-${action}`), async ({ id }) => {
    const job = await jobsJson(`/${id}/${action}`, { method: "POST" });
    if (shown?.id === id) openJob(job);
  });
}

onClick(byId("job-delete"), async (job) => {
  if (!confirm(say("confirm_delete", { name: job.name }))) return;
  await jobsRequest(`/${job.id}`, { method: "DELETE" });
  changed({ ...job, isDeleted: true });
  closeJob();
  byId("upload-form").elements.file.focus();
});

for (const button of card.querySelectorAll("[data-format]")) {
  // A plain link could not carry the token's header.
  onClick(button, async ({ id, name }) => {
    const { format } = button.dataset;
    const [details, readable] = ["details", "readable"].map((tick) => card.querySelector(`[name=${tick}]`).checked);
    const query = new URLSearchParams({ format, details, readable, lang: language });
    const href = URL.createObjectURL(await (await jobsRequest(`/${id}/export?${query}`)).blob());
    const download = `${name.replace(/\.[^.]*$/, "")}-charts.${format}`;
    Object.assign(document.createElement("a"), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}
