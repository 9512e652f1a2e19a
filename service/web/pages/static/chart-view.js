// A chart as the API gives it: the four columns, the luck pillars, and the working.

import { element, pairs } from "./dom.js";
import { aside, doubted, lunarDateText, say, words } from "./words.js";

const POSITIONS = ["year", "month", "day", "hour"];
const { labels } = words;

export function chartView(chart) {
  const warnings = chart.warnings.split(" ").filter(Boolean);
  return element(
    "div",
    { class: "chart card", tabindex: -1, role: "group", "aria-labelledby": "chart-heading" },
    columns(chart),
    warnings.map((code) => element("p", { class: "notice" }, words.warnings[code])),
    summary(chart),
    chart.luck_direction && luck(chart),
    element("h3", {}, say("working")),
    working(chart),
  );
}

/** Stems and branches, each in its element's colour. */
const glyphs = (text) =>
  [...text].map((glyph) =>
    element("span", { class: `glyph element-${words.elementOf[glyph]}`, lang: "zh-Hant" }, glyph),
  );

function columns(chart) {
  const row = (key, cell) =>
    element(
      "tr",
      { class: key },
      element("th", { scope: "row" }, labels[key]),
      POSITIONS.map((at) => element("td", {}, chart.pillars[at] ? cell(chart.pillars[at]) : "–")),
    );
  const large = (glyph, name, itsElement) => [
    glyphs(glyph),
    name !== glyph && element("div", {}, name),
    element("small", {}, itsElement),
  ];
  const hidden = ({ hidden_stems, hidden_gods }) =>
    hidden_gods.split(", ").map((god, n) => element("div", {}, glyphs(hidden_stems[n]), " ", god));
  const heads = POSITIONS.map((at) => element("th", { scope: "col" }, labels[at]));
  return element(
    "table",
    { class: "pillars" },
    element("thead", {}, element("tr", {}, element("td"), heads)),
    element(
      "tbody",
      {},
      row("ten_god", (p) => p.ten_god),
      row("stem", (p) => large(p.pillar[0], p.stem, p.stem_element)),
      row("branch", (p) => large(p.pillar[1], p.branch, p.branch_element)),
      row("hidden_stems", hidden),
      row("stage", (p) => p.stage),
      row("nayin", (p) => p.nayin),
      row("void", (p) => glyphs(p.void)),
    ),
  );
}

function summary(chart) {
  const counts = Object.values(chart.elements).map((count, n) => [
    element("span", { class: `count element-${n}` }, `${words.elements[n]} ${count}`),
    " ",
  ]);
  const lunar = chart.lunar_date;
  return pairs([
    [labels.elements, counts],
    [labels.animal, chart.animal],
    lunar && [labels.lunar_date, aside(lunarDateText(lunar), words.calendars[chart.calendar])],
  ]);
}

// Through whole thousandths, so that 30.05 and 40.05 round the same way.
const tenths = (years) => (Math.round(Math.round(years * 1000) / 100) / 10).toFixed(1);

function luck(chart) {
  const step = ({ pillar, start_age, start_year }) =>
    element(
      "li",
      {},
      element("b", {}, glyphs(pillar)),
      element("small", {}, `${labels.age} ${tenths(start_age)}`),
      element("small", {}, start_year),
    );
  return [
    element("h3", {}, aside(labels.luck, labels[chart.luck_direction])),
    element("ol", { class: "luck" }, chart.luck_pillars.map(step)),
  ];
}

function working({ working: steps, solar_clock, time_basis, is_late_zi, late_zi }) {
  const applied = (text, ...bases) => (bases.includes(time_basis) ? text : aside(text, labels.not_applied));
  const term = ({ local, name, uncertain }) => doubted(`${clock(local)} · ${name}`, uncertain);
  const wallClock = solar_clock ? clock(steps.wall_clock) : steps.wall_clock.slice(0, 10);
  return pairs([
    [labels.wall_clock, `${wallClock} · ${steps.tz}`],
    [labels.summer_time, duration(steps.summer_time_s)],
    [labels.longitude, steps.longitude === null ? "–" : applied(`${steps.longitude}°`, "mean", "apparent")],
    [labels.equation_of_time, applied(duration(steps.equation_of_time_s), "apparent")],
    [labels.solar_clock, solar_clock ? `${clock(solar_clock)} · ${words.timeBases[time_basis]}` : "–"],
    is_late_zi && [labels.late_zi, words.lateZiSchools[late_zi]],
    [labels.term_before, term(steps.term_before)],
    [labels.term_after, term(steps.term_after)],
  ]);
}

const clock = (iso) => `${iso.slice(0, 10)} ${iso.slice(11, 19)} ${iso.slice(19).replace(/^\.\d+/, "")}`.trim();

function duration(seconds) {
  const text = new Date(Math.round(Math.abs(seconds)) * 1000).toISOString().slice(11, 19);
  return (seconds < 0 ? "−" : "+") + text.replace(/^0/, "");
}
