// A job's refused rows, a page at a time.

import { byId, element, showRefusal } from "./dom.js";
import { newestOnly } from "./http.js";
import { jobsJson } from "./job-api.js";
import { say } from "./words.js";

const PAGE_ROWS = 10;

const previous = byId("refused-previous");
const next = byId("refused-next");

let jobId = null;
/** The `after` of each page up to the one that is shown. */
let trail = [0];
let nextAfter = null;

const row = ({ row_no, id, error }) =>
  element(
    "li",
    {},
    element("b", {}, say("row", { number: row_no })),
    element("span", { class: "hint" }, id),
    element("p", { lang: "en" }, error),
  );

const turnTo = newestOnly(
  (pages) => jobsJson(`/${jobId}/results?status=refused&limit=${PAGE_ROWS}&after=${pages.at(-1)}`),
  (page, pages) => {
    trail = pages;
    nextAfter = page.next_after;
    byId("refused-rows").replaceChildren(...page.results.map(row));
    // Not `disabled`, which would drop the keyboard's focus.
    previous.ariaDisabled = trail.length === 1;
    next.ariaDisabled = nextAfter === null;
    byId("refused-pages").hidden = trail.length === 1 && nextAfter === null;
  },
  (error) => showRefusal(byId("job-refusal"), error),
);

export function showRefusedRows(job) {
  if (job.id !== jobId) {
    [jobId, trail, nextAfter] = [job.id, [0], null];
    byId("refused-rows").replaceChildren();
  }
  byId("refused").hidden = !job.refused;
  if (job.refused) turnTo(trail);
}

previous.addEventListener("click", () => trail.length > 1 && turnTo(trail.slice(0, -1)));
next.addEventListener("click", () => nextAfter !== null && turnTo([...trail, nextAfter]));
