// The list of jobs, newest first.

import { byId, element, refill, showRefusal } from "./dom.js";
import { jobsJson } from "./job-api.js";
import { language, say } from "./words.js";

const PAGE_JOBS = 10;

const more = byId("more-jobs");
const dates = new Intl.DateTimeFormat(language, { dateStyle: "medium", timeStyle: "short" });

let jobs = [];
let currentId = null;
let chosen;

export const onJobChosen = (listener) => (chosen = listener);

export async function loadJobs(kept = []) {
  const page = await jobsJson(`?limit=${PAGE_JOBS + 1}&offset=${kept.length}`);
  const isNew = (job) => !kept.some(({ id }) => id === job.id);
  jobs = [...kept, ...page.slice(0, PAGE_JOBS).filter(isNew)];
  more.hidden = page.length <= PAGE_JOBS;
  draw();
}

/** Bring the list into line with the job that is shown. */
export function markJob(job) {
  const known = jobs.find(({ id }) => id === job?.id);
  const looksTheSame = known && known.id === currentId && known.state === job.state && !job.isDeleted;
  currentId = job?.id;
  if (known) Object.assign(known, job);
  else if (job) jobs.unshift({ ...job });
  jobs = jobs.filter(({ isDeleted }) => !isDeleted);
  if (!looksTheSame) draw();
}

const refuse = (error) => showRefusal(byId("job-refusal"), error);

function entry(job) {
  const button = element(
    "button",
    { type: "button", id: `job-${job.id}`, "aria-current": job.id === currentId },
    element("b", {}, job.name),
    element("span", { class: `state ${job.state}` }, say(`state_${job.state}`)),
    element("small", {}, dates.format(new Date(job.created_at))),
  );
  button.addEventListener("click", () => jobsJson(`/${job.id}`).then(chosen, refuse));
  return element("li", {}, button);
}

function draw() {
  refill(byId("job-list"), ...jobs.map(entry));
  byId("no-jobs").hidden = jobs.length > 0;
}

more.addEventListener("click", () => loadJobs(jobs).catch(refuse));
