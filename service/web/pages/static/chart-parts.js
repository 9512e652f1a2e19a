// The small pieces that every part of a chart is made of.

import { element } from "./dom.js";
import { language, words } from "./words.js";

export const POSITIONS = ["year", "month", "day", "hour"];
/** Korean and Japanese charts are read from the right. */
export const COLUMNS = ["ko", "ja"].includes(language) ? POSITIONS.toReversed() : POSITIONS;
export const KOREAN_FIRST = language === "ko";
export const NONE = "–";
const COMMA = /^(zh|ja)/.test(language) ? "、" : ", ";

export const elementClass = (glyph) => `element-${words.elementOf[glyph]}`;

/** Stems and branches, each in its element's colour. Their language lets a screen reader say them. */
export function glyphs(text) {
  const lang = ["en", "vi"].includes(language) ? "zh-Hant" : language;
  const glyph = (character) => element("span", { class: elementClass(character) }, character);
  return element("span", { class: "glyphs", lang }, [...text].map(glyph));
}

export const small = (...children) => element("small", {}, children);
export const lines = (items) => (items.length ? element("ul", {}, items.map((item) => element("li", {}, item))) : NONE);
export const heading = (level, ...children) => element(`h${level}`, { class: "chart-heading" }, children);

/** The ten god of a pillar's branch is that of its main hidden stem. */
export const branchGod = (pillar) => pillar.hidden_gods.split(", ")[0];

/** A pillar's stars, each once, with the bases of those that can have two. */
export function starLines(pillar) {
  const shown = pillar.stars.filter((star) => !(KOREAN_FIRST && star.of_twelve));
  const line = (same) => {
    const bases = same.filter((star) => star.label !== star.name).map((star) => star.base_name);
    return [same[0].name, bases.length > 0 && [" ", small(bases.join(" · "))]];
  };
  return [...Map.groupBy(shown, (star) => star.key).values()].map(line);
}

/** One entry for each set of related pillars, with all their relations' names. */
export function byPillars(relations) {
  const sets = Map.groupBy(relations, ({ part, pillars }) => [part, ...pillars.toSorted()].join());
  const merged = (same) => ({
    ...same[0],
    kinds: same.map(({ kind }) => kind),
    name: same.map(({ name }) => name).join(COMMA),
  });
  return [...sets.values()].map(merged);
}

/** `named` gives the words for a position, or nothing to leave it out. */
export function relationLines(relations, named) {
  const line = ({ characters, name, pillars }) => [
    glyphs(characters),
    ` ${name} `,
    small(pillars.map(named).filter(Boolean).join(" · ")),
  ];
  return lines(byPillars(relations).map(line));
}

// Dates and times are cut from the API's text, so that the browser's zone has no say in them.
export const dayOf = (iso) => iso.slice(0, 10);
export const timeOf = (iso) => iso.slice(11, 19);
export const minuteOf = (iso) => `${dayOf(iso)} ${iso.slice(11, 16)}`;
