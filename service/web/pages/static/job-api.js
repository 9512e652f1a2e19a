// The jobs API.

import { byId } from "./dom.js";
import { request } from "./http.js";
import { bearer } from "./token.js";
import { say } from "./words.js";

const BUSY = [429, 503];
const MOST_TRIES = 4;
const USUAL_WAIT_S = 5;
const LONGEST_WAIT_S = 60;

/**
 * A busy server is asked again when it says, a few times. A refused token also raises
 * "token-refused" on the document.
 */
export async function jobsRequest(path, options = {}) {
  const headers = { ...options.headers, Authorization: bearer() };
  for (let tries = 1; ; tries++) {
    try {
      return await request(`api/jobs${path}`, { ...options, headers, cache: "no-store" });
    } catch (error) {
      if (error.status === 401) document.dispatchEvent(new Event("token-refused"));
      if (error.reason === "jobs.unknown") throw reworded(error, say("job_gone"));
      if (!BUSY.includes(error.status)) throw error;
      const seconds = secondsUntil(error.retryAfter);
      if (tries === MOST_TRIES || seconds > LONGEST_WAIT_S) throw reworded(error, say("still_busy"));
      await wait(seconds);
    }
  }
}

export const jobsJson = async (path, options) => (await jobsRequest(path, options)).json();

const reworded = ({ status }, message) => Object.assign(new Error(message), { status });

/** Retry-After is a number of seconds or a date. */
function secondsUntil(retryAfter) {
  const seconds = /^\d+$/.test(retryAfter) ? Number(retryAfter) : (Date.parse(retryAfter) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? USUAL_WAIT_S : Math.max(1, Math.ceil(seconds));
}

let waiting = 0;

async function wait(seconds) {
  waiting++;
  byId("busy").textContent = say("busy", { seconds });
  await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  if (!--waiting) byId("busy").textContent = "";
}
