// How a chart was reached, and what is in doubt about it.

import { dayOf, glyphs, minuteOf, POSITIONS, small, timeOf } from "./chart-parts.js";
import { element, pairs } from "./dom.js";
import { doubted, say, words } from "./words.js";

const { labels } = words;

/** A sum: the wall clock and the corrections that were applied add up to the solar clock. */
export function working(chart) {
  const { working: steps, solar_clock, time_basis, is_late_zi, late_zi } = chart;
  const step = (label, remark, value) => [[label, remark && [" ", small(remark)]], value];
  const clock = (iso) => element("b", {}, `${dayOf(iso)} ${timeOf(iso)}`);
  const term = (label, { local, name, uncertain }) => step(label, doubted(name, uncertain), `${dayOf(local)} ${timeOf(local)}`);
  const zone = [...new Set([steps.tz, steps.wall_clock.slice(19)])].join(" ");
  const terms = [term(labels.term_before, steps.term_before), term(labels.term_after, steps.term_after)];
  if (!solar_clock) return pairs([step(labels.wall_clock, zone, dayOf(steps.wall_clock)), ...terms]);

  const bySun = ["mean", "apparent"].includes(time_basis);
  const summer = time_basis === "clock" ? 0 : -steps.summer_time_s;
  const equation = time_basis === "apparent" ? Math.round(steps.equation_of_time_s) : 0;
  const longitude = seconds(solar_clock) - seconds(steps.wall_clock) - summer - equation;
  const applied = (is, amount) => (is ? duration(amount) : small(labels.not_applied));
  return pairs([
    step(labels.wall_clock, zone, clock(steps.wall_clock)),
    steps.summer_time_s !== 0 && step(labels.summer_time, null, applied(time_basis !== "clock", summer)),
    step(labels.longitude, steps.longitude !== null && degrees(steps.longitude), applied(bySun, longitude)),
    step(labels.equation_of_time, null, applied(time_basis === "apparent", equation)),
    step(labels.solar_clock, words.timeBases[time_basis], clock(solar_clock)),
    is_late_zi && step(labels.late_zi, null, words.lateZiSchools[late_zi]),
    ...terms,
  ]);
}

export const degrees = (longitude) => say(longitude < 0 ? "degrees_west" : "degrees_east", { degrees: +Math.abs(longitude).toFixed(4) });

const seconds = (iso) => Date.parse(`${iso.slice(0, 19)}Z`) / 1000;

function duration(amount) {
  const text = new Date(Math.abs(amount) * 1000).toISOString().slice(11, 19);
  return (amount < 0 ? "−" : "+") + text.replace(/^0/, "");
}

/** Each warning, with the other pillars that it allows. */
export function doubts(chart) {
  const causes = new Set([...chart.warnings.split(" ").filter(Boolean), ...chart.alternatives.map(({ cause }) => cause)]);
  const notice = (cause) => {
    const others = chart.alternatives.filter((other) => other.cause === cause);
    return element("li", { class: "notice" }, element("p", {}, explained(cause, chart)), others.map(alternative));
  };
  return causes.size > 0 && element("ul", { class: "doubts", "aria-label": say("chart_warnings") }, [...causes].map(notice));
}

function explained(cause, { born_utc, working: { term_before, term_after } }) {
  if (!words.phrases[`doubt_${cause}`]) return words.warnings[cause];
  const away = (term) => Math.abs(Date.parse(term.utc) - Date.parse(born_utc));
  const term = away(term_before) < away(term_after) ? term_before : term_after;
  return say(`doubt_${cause}`, { term: term.name, time: minuteOf(term.local) });
}

function alternative({ cause, choice, choice_name, pillars }) {
  const changes = POSITIONS.filter((at) => pillars[at]).map((at) => [" ", element("b", {}, labels[at], " ", glyphs(pillars[at]))]);
  const key = ["earlier", "later"].includes(choice) ? choice : cause;
  const condition = say(words.phrases[`if_${key}`] ? `if_${key}` : "if_chosen", { choice: choice_name });
  return element("p", { class: "other" }, condition, changes);
}
