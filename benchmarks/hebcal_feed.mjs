// The peer for feeds: for each number on standard input, makes and writes a calendar that often,
// and prints its events a second. `benchmarks/feeds.py` runs a copy beside the installed packages.

import { stdin, stdout } from "node:process";
import { createInterface } from "node:readline";
import { HebrewCalendar } from "@hebcal/core";
import { eventsToIcalendar } from "@hebcal/icalendar";

// Three years of holidays are about as many events as the default terms-months feed has.
const options = { year: new Date().getFullYear() - 1, numYears: 3 };

for await (const times of createInterface({ input: stdin })) {
  const started = Date.now();
  let count = 0;
  for (let round = 0; round < Number(times); round++) {
    const events = HebrewCalendar.calendar(options);
    await eventsToIcalendar(events, { ...options });
    count += events.length;
  }
  stdout.write(`${(1000 * count) / (Date.now() - started)}\n`);
}
