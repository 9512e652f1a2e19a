// The luck timeline: choosing a decade shows its years, and choosing a year its months.

import { branchGod, dayOf, glyphs, heading, KOREAN_FIRST, lines, minuteOf, POSITIONS, relationLines, small, starLines } from "./chart-parts.js";
import { element, pairs, showRefusal } from "./dom.js";
import { newestOnly, request } from "./http.js";
import { aside, doubted, language, say, words } from "./words.js";

const { labels } = words;
const DECADES_WITHOUT_LUCK = 10;
let rowsMade = 0;

export function luckTimeline(chart, level) {
  const decadesName = chart.luck_direction ? labels.luck : say("decades");
  const [decades, years, months] = [decadesName, say("reading_yearly_luck"), say("reading_monthly_luck")].map(choiceRow);
  const alert = element("p", { class: "refusal", role: "alert" });
  const details = element("div", { class: "periods" });
  const timeline = element(
    "div",
    { class: "timeline" },
    heading(level, say("luck_timeline")),
    element("p", { class: "hint" }, luckStart(chart)),
    [decades, years, months].map((row) => row.fieldset),
    alert,
    details,
  );
  const now = Date.now();
  const begun = ({ start }) => start !== null && Date.parse(start.utc) <= now;
  const chosen = {};

  // One queue for both requests, so that a year's late answer cannot land in another decade.
  const load = newestOnly(
    (from, to) => {
      timeline.setAttribute("aria-busy", "true");
      return fetchYears(chart, from, to);
    },
    (found, from, to, show) => {
      timeline.removeAttribute("aria-busy");
      showRefusal(alert);
      show(found);
    },
    (error) => {
      timeline.removeAttribute("aria-busy");
      showRefusal(alert, error);
      // What is on show belongs to the last choice.
      for (const stale of [chosen.year ? null : years, months]) stale?.fill([]);
      details.replaceChildren();
    },
  );

  function chooseDecade(decade) {
    Object.assign(chosen, { decade, year: null });
    years.fieldset.disabled = months.fieldset.disabled = true;
    load(decade.from, decade.to, (found) => {
      const current = found.find(({ year }) => year === thisYear);
      years.fill(found, (year) => yearStep(year, minorLuck(year)), chooseYear, current, current ?? found[0]);
    });
  }

  function chooseYear(year) {
    chosen.year = year;
    months.fieldset.disabled = true;
    load(year.year, year.year, ([{ months: found }]) => {
      const current = year.year === thisYear ? found.findLast(begun) : undefined;
      months.fill(found, monthStep, chooseMonth, current, current ?? found[0]);
    });
  }

  function chooseMonth(month) {
    const { decade, year } = chosen;
    const minor = minorLuck(year);
    const start = ({ start: term }) => term && doubted(`${minuteOf(term.local)} · ${term.name}`, term.uncertain);
    const cards = [
      decade.luck && periodCard(level + 1, say("luck_pillar"), decade.luck, decade.luck.start_date),
      minor && periodCard(level + 1, say("reading_minor_luck"), minor),
      periodCard(level + 1, `${say("reading_yearly_luck")} ${year.year}`, year, start(year)),
      periodCard(level + 1, say("reading_monthly_luck"), month, start(month)),
    ];
    details.replaceChildren(...cards.filter(Boolean));
  }

  const minorLuck = ({ year }) => chart.minor_luck.find((minor) => minor.year === year);

  // The year turns at Lichun, early in February, which only the server can time.
  let thisYear = new Date(now).getUTCFullYear();
  const spans = decadesOf(chart);
  const open = () => {
    const holding = spans.find(({ from, to }) => from <= thisYear && thisYear <= to);
    // A luck pillar begins on its date, and not with the year.
    const inForce = holding?.luck?.start_date > new Date(now).toISOString() ? spans[spans.indexOf(holding) - 1] : holding;
    decades.fill(spans, decadeStep, chooseDecade, inForce, holding ?? spans[0]);
  };
  if (new Date(now).getUTCMonth() > 1) open();
  else {
    const settle = ([year]) => (thisYear -= begun(year) ? 0 : 1);
    fetchYears(chart, thisYear, thisYear).then(settle).then(open, open);
  }
  return timeline;
}

async function fetchYears(chart, from, to) {
  const pillars = POSITIONS.map((at) => chart.pillars[at]?.pillar ?? "").join(" ");
  const body = JSON.stringify({ pillars, from, to, solar_year: chart.solar_year, tz: chart.working.tz, lang: language });
  const headers = { "Content-Type": "application/json" };
  return (await request("api/chart/luck", { method: "POST", headers, body })).json();
}

/** The years before luck starts, then each luck pillar's. Without a sex there are plain decades. */
function decadesOf({ luck_pillars, solar_year }) {
  const decade = (from, luck) => ({ from, to: from + 9, luck });
  if (!luck_pillars.length) return Array.from({ length: DECADES_WITHOUT_LUCK }, (_, n) => decade(solar_year + 10 * n));
  const decades = luck_pillars.map((luck) => decade(Number(luck.start_date.slice(0, 4)), luck));
  const childhood = { from: solar_year, to: decades[0].from - 1, early: true };
  return childhood.to < childhood.from ? decades : [childhood, ...decades];
}

// Through whole thousandths, so that 30.05 and 40.05 round the same way.
const tenths = (years) => (Math.round(Math.round(years * 1000) / 100) / 10).toFixed(1);

function luckStart({ luck_direction, luck_start_date, luck_start_age, daeun_number }) {
  if (!luck_direction) return say("luck_needs_sex");
  const start = aside(`${say("reading_luck_start_date")} ${luck_start_date}`, say("at_age", { age: tenths(luck_start_age) }));
  const both = [start, `${say("reading_daeun_number")} ${daeun_number}`];
  return [...(KOREAN_FIRST ? both.reverse() : both), labels[luck_direction]].join(" · ");
}

/** A row of radio buttons, so that the arrow keys move along it. */
function choiceRow(legend) {
  const name = `timeline-${++rowsMade}`;
  const steps = element("div", { class: "steps" });
  const fieldset = element("fieldset", {}, element("legend", {}, legend), steps);
  function fill(items, content, choose, current, first) {
    const step = (item) => {
      const radio = element("input", { type: "radio", name });
      radio.checked = item === first;
      radio.addEventListener("change", () => choose(item));
      const mark = item === current && element("span", { class: "now" }, say("luck_now"));
      return element("label", { class: "step" }, radio, content(item).filter(Boolean).map((part) => [part, " "]), mark);
    };
    steps.replaceChildren(...items.map(step));
    fieldset.disabled = false;
    if (first) choose(first);
  }
  return { fieldset, fill };
}

const when = (text) => element("span", { class: "when" }, text);
const pillarParts = (period) => [glyphs(period.pillar), element("span", { class: "god" }, period.ten_god)];

function decadeStep({ from, to, luck, early }) {
  if (!luck) return [when(from === to ? from : `${from}–${to}`), early && small(say("before_luck"))];
  const age = KOREAN_FIRST ? luck.daeun_number : tenths(luck.start_age);
  return [when(from), small(say("at_age", { age })), ...pillarParts(luck)];
}

const yearStep = (year, minor) => [
  when(year.year),
  year.nominal_age && small(say("at_nominal_age", { age: year.nominal_age })),
  ...pillarParts(year),
  minor && small(say("reading_minor_luck"), " ", glyphs(minor.pillar)),
];

function monthStep(month) {
  const day = month.start && new Date(dayOf(month.start.local));
  const date = day && day.toLocaleDateString(language, { month: "short", day: "numeric", timeZone: "UTC" });
  return [date && when(date), ...pillarParts(month)];
}

function periodCard(level, title, period, start) {
  const twelve = period.twelve_stars.map(({ name, base_name }) => [name, " ", small(base_name)]);
  return element(
    "div",
    { class: "period" },
    element(`h${level}`, {}, glyphs(period.pillar), " ", title, " ", small(`${period.stem_element} · ${period.branch_element}`)),
    pairs([
      start && [say("period_start"), start],
      [labels.ten_god, `${period.ten_god} · ${branchGod(period)}`],
      [labels.stage, period.stage],
      KOREAN_FIRST && [say("reading_twelve_stars"), lines(twelve)],
      [say("reading_stars"), lines(starLines(period))],
      [say("reading_relations"), relationLines(period.relations, (at) => POSITIONS.includes(at) && labels[at])],
    ]),
  );
}
