// A whole chart, from the API's record of it. The page links chart.css.

import { pillarGrid } from "./chart-grid.js";
import { luckTimeline } from "./chart-luck.js";
import { dayOf, glyphs, heading, minuteOf, NONE, relationLines, small } from "./chart-parts.js";
import { degrees, doubts, working } from "./chart-working.js";
import { element, pairs } from "./dom.js";
import { aside, lunarDateText, say, words } from "./words.js";

const { labels } = words;
const YANG_STEMS = "甲丙戊庚壬";

/**
 * Fill a container with a chart, and return the chart's element, which can take the focus.
 * `name` goes before the birth in its heading, whose level is `level`.
 */
export function renderChart(container, chart, options) {
  container.replaceChildren(chartView(chart, options));
  return container.firstElementChild;
}

export function chartView(chart, { name, level = 2 } = {}) {
  const part = (kind, title, content) => element("div", { class: kind }, heading(level + 1, title), content);
  const relations = chart.relations.length ? relationLines(chart.relations, (at) => labels[at]) : say("no_relations");
  const animal = element("p", {}, small(labels.animal), " ", chart.animal);
  const title = [name, birthText(chart)].filter(Boolean).join(" · ");
  return element(
    "article",
    { class: "chart card", tabindex: -1, "aria-label": title },
    element("header", {}, element(`h${level}`, { class: "chart-title" }, title), animal, origin(chart)),
    doubts(chart),
    element(
      "div",
      { class: "chart-body" },
      pillarGrid(chart),
      element(
        "div",
        { class: "chart-side" },
        part("balance", say("elements_and_strength"), elements(chart)),
        part("relations", say("reading_relations"), relations),
        part("extras", say("extra_pillars"), extras(chart)),
        part("working", say("working"), working(chart)),
      ),
    ),
    luckTimeline(chart, level + 1),
  );
}

export function birthText({ working: { wall_clock }, solar_clock, luck_direction, pillars, warnings }) {
  // Luck runs forward for a man of a yang year, and for a woman of a yin one.
  const isMale = (luck_direction === "forward") === YANG_STEMS.includes(pillars.year.pillar[0]);
  let born = solar_clock ? minuteOf(wall_clock) : dayOf(wall_clock);
  if (warnings.includes("named_hour")) born = `${dayOf(wall_clock)} ${say("named_hour", { branch: pillars.hour.branch })}`;
  return luck_direction ? `${born} · ${say(isMale ? "male" : "female")}` : born;
}

/** What the place was understood as, with the zone and the longitude that the chart used. */
function origin({ place_name, working: { tz, longitude }, lunar_date, calendar }) {
  const where = [tz, longitude !== null && degrees(longitude)].filter(Boolean).join(" · ");
  return pairs([
    [labels.place, place_name ? [element("b", {}, place_name), ` · ${where}`] : where],
    lunar_date && [labels.lunar_date, aside(lunarDateText(lunar_date), words.calendars[calendar])],
  ]);
}

function elements(chart) {
  const column = ([key, count], n) =>
    element(
      "li",
      { class: `element-${n}` },
      element("span", { class: "tally", "aria-hidden": "true" }, Array.from({ length: count }, () => element("i"))),
      element("b", {}, `${words.elements[n]} ${count}`),
      " ",
      small(chart.seasonal_strength[key].name),
    );
  return element("ul", {}, Object.entries(chart.elements).map(column));
}

function extras(chart) {
  const pillar = (key) => [say(`reading_${key}`), chart[key] ? glyphs(chart[key]) : NONE];
  const { stem, phase_name, days_into_month } = chart.ruling_stem;
  // Rounded down, so that it never shows the count at which the next stem takes over.
  const days = (Math.floor(days_into_month * 10) / 10).toFixed(1);
  return pairs([
    ...["conception_pillar", "life_palace", "body_palace"].map(pillar),
    [say("reading_ruling_stem"), [glyphs(stem), " ", small(`${phase_name} · ${say("days_into_month", { days })}`)]],
  ]);
}
