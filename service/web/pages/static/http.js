// Requests to our own server. Paths are relative, so the pages work under a proxy's prefix.

import { say } from "./words.js";

/** The API's error, whose sentences are English. */
class Refusal extends Error {
  constructor(status, { message, option, choices }) {
    super(message);
    Object.assign(this, { status, option, choices, language: "en" });
  }
}

export async function request(path, options) {
  const response = await fetch(path, options).catch(() => null);
  if (response?.ok) return response;
  const body = await response?.json().catch(() => null);
  throw body?.error ? new Refusal(response.status, body.error) : new Error(say("unreachable"));
}

/** A part of the page, which the server's templates have rendered and escaped. */
export async function part(name, query) {
  const response = await request(`parts/${name}?${new URLSearchParams(query)}`);
  return [...new DOMParser().parseFromString(await response.text(), "text/html").body.children];
}

/** Wraps `load` so that only its newest call is answered, however the responses arrive. */
export function newestOnly(load, show, refuse) {
  let calls = 0;
  return async (...given) => {
    const call = ++calls;
    try {
      const answer = await load(...given);
      if (call === calls) show(answer, ...given);
    } catch (error) {
      if (call === calls) refuse(error, ...given);
    }
  };
}
