// Suggests birthplaces under a text input, as an ARIA combobox. The page links place-search.css.

import { element } from "./dom.js";
import { newestOnly, request } from "./http.js";
import { language } from "./words.js";

const PAUSE_MS = 150;

/**
 * The input needs an id and a label. Choosing a place fills the input, fires its `change` event
 * and calls `onChoose` with the candidate. Any other text may still be typed and submitted.
 */
export function attachPlaceSearch(input, onChoose = () => {}) {
  const list = element("ul", { id: `${input.id}-places`, role: "listbox", class: "place-options" });
  list.setAttribute("aria-label", input.labels[0]?.textContent.trim() ?? input.name);
  input.after(element("div", { class: "place-search" }, list));
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  input.autocomplete = "off";
  let candidates = [];
  let active = -1;
  let timer;

  function show(found) {
    candidates = document.activeElement === input ? found : [];
    list.replaceChildren(...candidates.map((place, index) => option(list, place, index)));
    list.hidden = !candidates.length;
    input.setAttribute("aria-expanded", String(!list.hidden));
    activate(-1);
  }

  function activate(index) {
    active = index;
    [...list.children].forEach((item, at) => item.setAttribute("aria-selected", String(at === index)));
    if (index < 0) return input.removeAttribute("aria-activedescendant");
    input.setAttribute("aria-activedescendant", list.children[index].id);
    list.children[index].scrollIntoView({ block: "nearest" });
  }

  // Without suggestions the input still works, so a failed request only closes the list.
  const search = newestOnly(fetchCandidates, show, () => show([]));

  function close() {
    clearTimeout(timer);
    search(""); // Outdates any answer that is still on its way.
    show([]);
  }

  function choose(place) {
    input.value = place.text;
    close();
    input.dispatchEvent(new Event("change", { bubbles: true }));
    onChoose(place);
  }

  input.addEventListener("input", () => {
    activate(-1);
    clearTimeout(timer);
    timer = setTimeout(() => search(input.value), PAUSE_MS);
  });
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    // While an input method is open, the arrows and Enter are its own.
    if (event.isComposing) return;
    if (event.key === "ArrowDown" && list.hidden) search(input.value);
    else if (list.hidden) return;
    else if (event.key === "ArrowDown") activate((active + 1) % candidates.length);
    else if (event.key === "ArrowUp") activate((active <= 0 ? candidates.length : active) - 1);
    else if (event.key === "Escape") close();
    else if (event.key === "Enter" && active >= 0) choose(candidates[active]);
    else return event.key === "Enter" ? close() : undefined;
    event.preventDefault();
  });
  // Keeps the focus in the input, whose blur would close the list before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => {
    const item = event.target.closest("[role=option]");
    if (item) choose(candidates[[...list.children].indexOf(item)]);
  });
  show([]);
}

async function fetchCandidates(text) {
  if (!text.trim()) return [];
  return (await request(`api/places?${new URLSearchParams({ q: text, lang: language })}`)).json();
}

function option(list, place, index) {
  const detail = element("small", {}, `${place.tz} · ${place.longitude.toFixed(2)}°`);
  return element("li", { id: `${list.id}-${index}`, role: "option" }, place.name, " ", detail);
}
