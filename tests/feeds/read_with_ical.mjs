// Reads a JSON list of iCalendar texts on standard input, and prints what ical.js finds in each.

import { text } from "node:stream/consumers";
import { stdin, stdout } from "node:process";
import ICAL from "ical.js";

function read(feed) {
  const calendar = new ICAL.Component(ICAL.parse(feed));
  return {
    name: calendar.getFirstPropertyValue("x-wr-calname"),
    about: calendar.getFirstPropertyValue("x-wr-caldesc"),
    components: [...new Set(calendar.getAllSubcomponents().map(({ name }) => name))],
    events: calendar.getAllSubcomponents("vevent").map((component) => {
      const event = new ICAL.Event(component, { exceptions: [] });
      return [event.uid, event.summary, event.description, `${event.startDate}`, `${event.duration}`];
    }),
  };
}

stdout.write(JSON.stringify(JSON.parse(await text(stdin)).map(read)));
