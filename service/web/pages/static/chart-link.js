// Births in a link. They go after the #, which a browser sends to no server.

import { FIELDS } from "./chart-form.js";

const SUFFIXES = ["", "2"];

export function fragmentOf(people) {
  const pairs = people.flatMap((values, n) => Object.entries(values).map(([name, text]) => [name + SUFFIXES[n], text]));
  return `#${new URLSearchParams(pairs)}`.replaceAll("%3A", ":");
}

/** The form's values for each person: none, if the fragment is only an anchor. */
export function peopleIn(fragment) {
  const given = new URLSearchParams(fragment.slice(1));
  const values = (suffix) => FIELDS.map((name) => [name, given.get(name + suffix)]).filter(([, text]) => text);
  return SUFFIXES.map((suffix) => Object.fromEntries(values(suffix))).filter(({ date }) => date);
}

/** Put a fragment in the address bar, and in the links that change the language. */
export function keep(fragment) {
  history.replaceState(null, "", location.pathname + location.search + fragment);
  for (const link of document.querySelectorAll(".languages a")) link.hash = fragment;
}

export async function copyLink() {
  try {
    await navigator.clipboard.writeText(location.href);
    return true;
  } catch {
    // Plain http has no clipboard API.
    const fill = (event) => {
      event.clipboardData.setData("text/plain", location.href);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return copied;
  }
}
