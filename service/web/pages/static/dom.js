// Making and finding elements. Strings always become text, never markup.

export const byId = (id) => document.getElementById(id);

/** Children may be nested in arrays; null, undefined and false are left out. */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return made;
}

/** A description list, from [term, description] pairs; a missing pair is left out. */
export function pairs(rows) {
  const row = ([term, text]) => element("div", {}, element("dt", {}, term), element("dd", {}, text));
  return element("dl", { class: "pairs" }, rows.filter(Boolean).map(row));
}

/** Replace an element's children, keeping the focus on the control with the same id. */
export function refill(target, ...children) {
  const focused = target.contains(document.activeElement) && document.activeElement.id;
  target.replaceChildren(...children);
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

/** Show an error's sentence in an alert, or with no error clear it. */
export function showRefusal(alert, error) {
  alert.textContent = error?.message ?? "";
  alert.lang = error?.language ?? document.documentElement.lang;
}

/** A form's fields that are not empty. */
export function filled(form) {
  const texts = [...new FormData(form)].filter(([, value]) => typeof value === "string");
  return Object.fromEntries(texts.map(([name, text]) => [name, text.trim()]).filter(([, text]) => text));
}
