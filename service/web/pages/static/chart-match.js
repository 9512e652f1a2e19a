// The relations between two people's charts: one's pillars down the side, the other's along the top.

import { byPillars, COLUMNS, glyphs, heading, lines, POSITIONS, relationLines, small } from "./chart-parts.js";
import { birthText } from "./chart-view.js";
import { element, pairs } from "./dom.js";
import { say } from "./words.js";

const PEOPLE = ["first", "second"];

function positionName(position) {
  const [person, at] = position.split("_");
  return say(`reading_${person}`, { position: say(`position_${at}`) });
}

export function matchView(match) {
  const who = (person) => [say(`${person}_person`), birthText(match[person])];
  const dayStem = (person, n) => [
    say("day_stem_to", { person: say(`${person}_person`) }),
    [glyphs(match[PEOPLE[1 - n]].day_pillar[0]), " ", match.day_stems[person]],
  ];
  const listed = match.relations.length ? relationLines(match.relations, positionName) : say("no_relations");
  return element(
    "article",
    { class: "chart match card", tabindex: -1, "aria-label": say("match_heading") },
    element("header", {}, element("h2", { class: "chart-title" }, say("match_heading")), pairs(PEOPLE.map(who))),
    crossTable(match),
    element(
      "div",
      { class: "chart-side" },
      element("div", { class: "day-stems" }, heading(3, say("reading_day_stems")), pairs(PEOPLE.map(dayStem))),
      element("div", { class: "relations" }, heading(3, say("reading_relations")), listed),
    ),
  );
}

/** A relation of three pillars is in each cell where two of them meet. */
function crossTable({ first, second, relations }) {
  const [rows, columns] = [POSITIONS.filter((at) => first.pillars[at]), COLUMNS.filter((at) => second.pillars[at])];
  const head = (scope, chart, person, at) =>
    element("th", { scope }, small(positionName(`${person}_${at}`)), " ", glyphs(chart.pillars[at].pillar));
  const cell = (row, column) => {
    const found = relations.filter(({ pillars }) => pillars.includes(`first_${row}`) && pillars.includes(`second_${column}`));
    const once = new Map(byPillars(found).map(({ characters, name }) => [name, [glyphs(characters), " ", name]]));
    return element("td", found.length ? { class: "related" } : {}, lines([...once.values()]));
  };
  return element(
    "table",
    { class: "cross" },
    element("caption", { class: "unseen" }, say("reading_relations")),
    element("thead", {}, element("tr", {}, element("td"), columns.map((at) => head("col", second, "second", at)))),
    element("tbody", {}, rows.map((row) => element("tr", {}, head("row", first, "first", row), columns.map((at) => cell(row, at))))),
  );
}
