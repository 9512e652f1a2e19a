// Saved lists, and opening an address.

import { byId, element, refill, showRefusal } from "./dom.js";
import { ask, hasPeople, options, people, setSecret, showFamily, showFault } from "./family-table.js";
import { request } from "./http.js";
import { bearer, hasToken, setToken } from "./token.js";
import { say } from "./words.js";

const status = byId("lists-status");
const secretOf = (url) => url.match(/\/lists\/([0-9a-f]+)\.ics/)?.[1];

let lists = [];
let open = null;
let wantedSecret = null;
let isUnsaved = false;
let lastAction = Promise.resolve();

async function call(method, path = "", content) {
  const headers = { Authorization: bearer(), "Content-Type": "application/json" };
  const response = await request(`api/lists${path}`, { method, headers, body: JSON.stringify(content) });
  return response.status === 204 ? null : response.json();
}

function draw() {
  byId("lists-token-form").hidden = hasToken();
  byId("lists-unlocked").hidden = !hasToken();
  byId("lists-save").textContent = open ? say("lists_update") : say("lists_save");
  for (const action of ["secret", "delete", "close"]) byId(`lists-${action}`).hidden = !open;
  refill(byId("lists-saved"), ...lists.map(entry));
}

function entry(list) {
  const text = say("lists_entry", { name: list.name || say("lists_unnamed"), count: list.people.length });
  const attributes = { class: "link", type: "button", id: `list-${list.id}` };
  const button = element("button", { ...attributes, "aria-current": list.id === open?.id }, text);
  button.addEventListener("click", () => act(() => mayReplace() && show(list)));
  return element("li", {}, button);
}

const mayReplace = () => !isUnsaved || !hasPeople() || confirm(say("family_replace"));

function setOpen(list, message = "") {
  [open, isUnsaved, status.textContent] = [list, false, message];
}

function show(list, message) {
  setOpen(list, message);
  const rows = list.people.map((person) => ({ ...person, reckoning: person.leap ? "leap" : "lunar" }));
  return showFamily({ ...list, rows }, secretOf(list.url));
}

/** Do one thing at a time, then show the lists as the server has them. */
function act(action) {
  lastAction = lastAction.then(() => run(action));
  return lastAction;
}

async function run(action) {
  showRefusal(byId("lists-refusal"));
  try {
    await action?.();
    if (hasToken()) lists = await call("GET");
    if (hasToken() && wantedSecret) await showWanted();
  } catch (error) {
    if (error.status === 401) setToken(null);
    showRefusal(byId("lists-refusal"), error.status === 401 ? new Error(say("wrong_token")) : error);
  }
  draw();
}

function showWanted() {
  const list = lists.find(({ url }) => secretOf(url) === wantedSecret);
  wantedSecret = null;
  if (!list) throw new Error(say("lists_unknown"));
  return show(list);
}

function close() {
  setOpen(null);
  isUnsaved = true;
  return setSecret("");
}

const ACTIONS = {
  async save() {
    const content = { ...options(), people: await people(), version: open?.version };
    await show(await call(open ? "PUT" : "POST", open ? `/${open.id}` : "", content), say("lists_saved"));
  },
  async secret() {
    if (!open || !confirm(say("lists_secret_sure"))) return;
    open.url = (await call("POST", `/${open.id}/secret`)).url;
    await setSecret(secretOf(open.url));
  },
  async delete() {
    if (!open || !confirm(say("lists_delete_sure"))) return;
    await call("DELETE", `/${open.id}`);
    await close();
  },
  close,
};
for (const [name, action] of Object.entries(ACTIONS)) {
  byId(`lists-${name}`).addEventListener("click", () => act(action));
}

byId("lists").addEventListener("toggle", () => act());
byId("lists-token-form").addEventListener("submit", (event) => {
  event.preventDefault();
  setToken(byId("lists-token").value.trim());
  event.target.reset();
  act();
});
byId("open-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!mayReplace()) return;
  const text = byId("family-open").value;
  wantedSecret = secretOf(text);
  if (wantedSecret) {
    byId("lists").open = true;
    if (!hasToken()) byId("lists-token").focus();
    await act();
    return;
  }
  try {
    const family = await ask("/address", { text });
    setOpen(null);
    draw();
    await showFamily(family);
  } catch (error) {
    showFault(error);
  }
});
document.addEventListener("family-edited", () => {
  isUnsaved = true;
  status.textContent = open ? say("lists_unsaved") : "";
});
addEventListener("beforeunload", (event) => open && isUnsaved && event.preventDefault());

draw();
