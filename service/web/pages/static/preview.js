// Shows how a file would be read, again after each change, and then submits it as it was shown.

import { columnMenus } from "./column-menus.js";
import { byId, element, refill, showRefusal } from "./dom.js";
import { jobsJson } from "./job-api.js";
import { factsView, notesView } from "./layout-view.js";
import { ask, dropQuestion } from "./question.js";
import { clearOptions, onOptionsChanged, requestBody, setRole } from "./reading-options.js";
import { rowsTable } from "./rows-table.js";
import { language, say } from "./words.js";

const NOTHING = { headers: [], first_rows: [], columns: {}, notes: [], results: [] };

const card = byId("preview");
const start = byId("start");
const heading = byId("preview-name");
const refusal = byId("upload-refusal");

let file = null;
let checking = new AbortController();
/** What `start` would send, once the server has understood just that. */
let ready = null;
let submitted;

/** The listener gets the job, and whether the user is still waiting to see it. */
export const onSubmitted = (listener) => (submitted = listener);

export function openPreview(chosen) {
  file = chosen;
  clearOptions();
  draw(NOTHING);
  heading.textContent = file.name;
  card.hidden = false;
  heading.focus();
  check();
}

export function closePreview() {
  checking.abort();
  file = ready = null;
  card.hidden = true;
  clearOptions();
}

async function check() {
  checking.abort();
  const { signal } = (checking = new AbortController());
  const body = requestBody(file);
  showStatus(say("sending"));
  showRefusal(refusal);
  // The answer that was pressed is about to go.
  if (byId("question").contains(document.activeElement)) heading.focus();
  dropQuestion();
  try {
    const preview = await jobsJson("/check", { method: "POST", body, signal });
    if (!signal.aborted) show(preview, body);
  } catch (error) {
    if (signal.aborted) return;
    byId("preview-charts").hidden = true;
    // With no status the server was never reached, as when the file has changed on the disk.
    showRefusal(refusal, error.status ? error : new Error(say("not_sent")));
    showStatus("");
  }
}

function show(preview, body) {
  const isWaitedFor = document.activeElement === heading;
  draw(preview);
  if (preview.question) {
    showStatus(say("one_question"));
    ask(preview.question, preview.headers);
  } else {
    showStatus(say("ready_rows", { rows: preview.rows.toLocaleString(language) }), { body, key: newKey() });
  }
  if (isWaitedFor) (preview.question ? byId("question-heading") : start).focus();
}

function draw(preview) {
  const { layout, headers, results } = preview;
  byId("preview-notes").replaceChildren(...confirmableNotes(preview));
  byId("preview-columns").hidden = !headers.length;
  refill(byId("column-menus"), columnMenus(preview));
  byId("reading-header_row").placeholder = layout?.header_row || say("from_file");
  byId("preview-facts").replaceChildren(layout ? factsView(layout) : "");
  byId("preview-charts").hidden = !results.length;
  byId("first-charts").replaceChildren(rowsTable(results, "first-charts-heading"));
}

/** A column that was taken on a guess can be confirmed, which spares its rows a warning. */
function confirmableNotes({ notes, layout, columns }) {
  return notesView(notes).map((view, place) => {
    const { code, parameters } = layout.coded_notes[place];
    const role = code === "columns.taken" && parameters.flag.match(/(\w+)=/)[1];
    if (role in columns) {
      const button = element("button", { class: "link", type: "button" }, say("confirm_column"));
      button.addEventListener("click", () => {
        heading.focus();
        setRole(role, columns[role]);
      });
      view.append(" ", button);
    }
    return view;
  });
}

function showStatus(words, toSend = null) {
  ready = toSend;
  byId("preview-status").textContent = words;
  // Not `disabled`, which would drop the keyboard's focus.
  start.ariaDisabled = !ready;
}

/** With the same key, a submit that is repeated after a lost answer makes no second job. */
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

start.addEventListener("click", async () => {
  if (!ready) return;
  const [sent, status, { signal }] = [ready, byId("preview-status").textContent, checking];
  showStatus(say("sending"));
  showRefusal(refusal);
  try {
    const job = await jobsJson("", { method: "POST", body: sent.body, headers: { "Idempotency-Key": sent.key } });
    const isShown = !signal.aborted;
    if (isShown) closePreview();
    submitted(job, isShown);
  } catch (error) {
    showRefusal(refusal, error.status ? error : new Error(say("not_sent")));
    if (!signal.aborted) showStatus(status, sent);
  }
});

onOptionsChanged(() => file && check());
