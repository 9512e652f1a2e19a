// A job's rows a page at a time, with a search, a filter, and a row's whole chart.

import { renderChart } from "./chart-view.js";
import { byId, refill, showRefusal } from "./dom.js";
import { newestOnly } from "./http.js";
import { jobsJson } from "./job-api.js";
import { rowsTable } from "./rows-table.js";
import { language, say } from "./words.js";

const PAGE_ROWS = 20;
const TYPING_MS = 250;
const FILTERS = { all: {}, warned: { warned: true }, refused: { status: "refused" } };

const form = byId("row-search");
const previous = byId("rows-previous");
const next = byId("rows-next");
const dialog = byId("row-chart");

let job = null;
/** The `after` of each page up to the one that is shown. */
let trail = [0];
let nextAfter = null;
let isLoading = false;
let timer;

export function openRows(opened) {
  [job, trail, nextAfter] = [opened, [0], null];
  form.reset();
  byId("rows").replaceChildren();
  byId("rows-status").textContent = "";
  byId("row-turners").hidden = true;
  turnTo(trail);
}

/** Chunks finish in any order, so a page can have gaps until the job has stopped. */
export function followRows(now) {
  const finished = ({ computed, refused }) => computed + refused;
  const hasStopped = now.state !== job.state && now.state !== "running";
  const hasMore = finished(now) !== finished(job) && !isLoading;
  job = now;
  byId("job-rows").hidden = !finished(now);
  if (hasStopped || hasMore) turnTo(trail);
}

function refuse(error) {
  isLoading = false;
  showRefusal(byId("job-refusal"), error);
}

const turnTo = newestOnly(
  (pages) => {
    const { q, which } = form.elements;
    const query = { limit: PAGE_ROWS, after: pages.at(-1), q: q.value.trim(), ...FILTERS[which.value] };
    isLoading = true;
    return jobsJson(`/${job.id}/results?${new URLSearchParams(query)}`);
  },
  ({ results, next_after }, pages) => {
    const hasTurned = pages.length !== trail.length;
    [trail, nextAfter, isLoading] = [pages, next_after, false];
    refill(byId("rows"), results.length ? rowsTable(results, "rows-heading", openChart) : "");
    const before = (pages.length - 1) * PAGE_ROWS;
    const [first, last] = [before + 1, before + results.length].map((n) => n.toLocaleString(language));
    byId("rows-status").textContent = results.length ? say("rows_shown", { first, last }) : say("no_rows");
    // Not `disabled`, which would drop the keyboard's focus.
    previous.ariaDisabled = trail.length === 1;
    next.ariaDisabled = nextAfter === null;
    byId("row-turners").hidden = trail.length === 1 && nextAfter === null;
    if (hasTurned) byId("job-rows").scrollIntoView();
  },
  refuse,
);

const openChart = newestOnly(
  (row) => jobsJson(`/${job.id}/results/${row.row_no}/chart?lang=${language}`),
  (chart, row) => {
    byId("row-chart-heading").textContent = say("row", { number: row.row_no });
    // The focus comes back to this when the dialog closes.
    byId(`row-${row.row_no}`)?.focus({ preventScroll: true });
    dialog.showModal();
    renderChart(byId("row-chart-view"), chart, { name: row.person_name ?? row.id ?? undefined, level: 3 });
    dialog.scrollTop = 0;
  },
  refuse,
);

function search(delayMs) {
  clearTimeout(timer);
  [trail, nextAfter] = [[0], null];
  timer = setTimeout(() => turnTo([0]), delayMs);
}

form.addEventListener("input", ({ target }) => search(target.name === "q" ? TYPING_MS : 0));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  search(0);
});
previous.addEventListener("click", () => trail.length > 1 && turnTo(trail.slice(0, -1)));
next.addEventListener("click", () => nextAfter !== null && turnTo([...trail, nextAfter]));
byId("row-chart-close").addEventListener("click", () => dialog.close());
