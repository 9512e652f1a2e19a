// The four pillars as a table, with their relations drawn above the stems and below the branches.

import { branchGod, byPillars, COLUMNS, elementClass, glyphs, KOREAN_FIRST, lines, NONE, small, starLines } from "./chart-parts.js";
import { element } from "./dom.js";
import { say, words } from "./words.js";

const { labels } = words;
const JOINING = /combination|trine|directional/;

export function pillarGrid(chart) {
  const row = (key, label, cell, absent = NONE) =>
    element(
      "tr",
      { class: `row-${key}` },
      element("th", { scope: "row" }, label),
      COLUMNS.map((at) => element("td", { class: `at-${at}` }, chart.pillars[at] ? cell(chart.pillars[at], at) : absent)),
    );
  const named = (key, cell, absent) => row(key, labels[key], cell, absent);
  const unknown = element("div", { class: "tile unknown" }, say("time_unknown"));
  const others = (_, at) => [...new Set(chart.alternatives.map((other) => other.pillars[at]).filter(Boolean))];

  const stage = named("stage", (p) => p.stage);
  const sounds = [named("nayin", (p) => p.nayin), named("void", (p) => glyphs(p.void))];
  const stars = row("stars", say("reading_stars"), (p) => lines(starLines(p)));
  const hidden = row("hidden", KOREAN_FIRST ? say("chinese_hidden_stems") : labels.hidden_stems, hiddenStems);
  const koreanHidden = row("korean-hidden", say("reading_korean_hidden_stems"), koreanHiddenStems);
  const twelve = chart.pillars.day.twelve_stars.map(({ base_name }, n) =>
    row("twelve", [say("reading_twelve_stars"), " ", small(base_name)], (p) => p.twelve_stars[n].name),
  );
  const details = KOREAN_FIRST
    ? [named("ten_god", branchGod), koreanHidden, stage, twelve, stars, sounds, hidden]
    : [hidden, stage, sounds, stars, koreanHidden, twelve];

  const heads = COLUMNS.map((at) => element("th", { scope: "col" }, labels[at]));
  return element(
    "table",
    { class: "pillars" },
    element("caption", { class: "unseen" }, say("four_pillars")),
    element("thead", {}, element("tr", {}, element("td"), heads)),
    element(
      "tbody",
      {},
      named("ten_god", (p) => p.ten_god),
      drawnRelations(chart.relations, "stem"),
      named("stem", (p) => tile(p.pillar[0], p.stem, p.stem_element), unknown),
      named("branch", (p) => tile(p.pillar[1], p.branch, p.branch_element), unknown.cloneNode(true)),
      drawnRelations(chart.relations, "branch"),
      chart.alternatives.length > 0 && row("others", say("reading_alternatives"), (...at) => lines(others(...at).map(glyphs))),
      details,
    ),
  );
}

function tile(glyph, name, itsElement) {
  const caption = element("span", {}, name !== glyph && [element("b", {}, name), " "], itsElement);
  return element("div", { class: `tile ${elementClass(glyph)}` }, glyphs(glyph), " ", caption);
}

const hiddenStems = ({ hidden_stems, hidden_gods }) =>
  lines(hidden_gods.split(", ").map((god, n) => [glyphs(hidden_stems[n]), " ", god]));

const koreanHiddenStems = (pillar) =>
  lines(
    pillar.korean_hidden_stems.map(({ stem, ten_god, days }) => [
      glyphs(stem),
      KOREAN_FIRST && ` ${ten_god} `,
      small(say("hidden_days", { days })),
    ]),
  );

/** One line for each set of related pillars. The chart lists the same in text, for screen readers. */
function drawnRelations(relations, part) {
  const sets = byPillars(relations.filter((each) => each.part === part));
  if (!sets.length) return null;
  const links = sets.map(({ pillars, characters, kinds, name }) => {
    const beads = pillars.map((at, n) => ({ column: COLUMNS.indexOf(at), glyph: characters[n] }));
    beads.sort((a, b) => a.column - b.column);
    return { kinds, name, beads, first: beads[0].column, last: beads.at(-1).column };
  });
  // The shortest lie nearest to the pillars, and two that share no column share a lane.
  links.sort((a, b) => a.last - a.first - (b.last - b.first));
  const lanes = [];
  for (const link of links) {
    const free = lanes.find((lane) => lane.every(({ first, last }) => last < link.first || first > link.last));
    if (free) free.push(link);
    else lanes.push([link]);
  }
  if (part === "stem") lanes.reverse();
  const drawn = lanes.flatMap((lane, n) => lane.map((link) => drawnLink(link, n)));
  const cell = element("td", { colspan: 4 }, element("div", { class: "links" }, drawn));
  return element("tr", { class: "row-links", "aria-hidden": "true" }, element("td"), cell);
}

function drawnLink({ kinds, name, beads, first, last }, lane) {
  const joining = kinds.some((kind) => JOINING.test(kind));
  const bead = ({ column, glyph }) => {
    const made = element("span", { class: "bead" }, glyphs(glyph));
    made.style.gridColumn = column - first + 1;
    return made;
  };
  const label = element("span", { class: "link-name" }, name);
  const link = element("div", { class: "pillar-link" }, label, beads.map(bead));
  link.classList.toggle("joining", joining);
  link.classList.toggle("roomy", last - first >= beads.length);
  link.style.gridArea = `${lane + 1} / ${first + 1} / auto / ${last + 2}`;
  link.style.setProperty("--columns", last - first + 1);
  return link;
}
