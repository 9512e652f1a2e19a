// Requests to our own server. Paths are relative, so the pages work under a proxy's prefix.

import { language, say } from "./words.js";

/** The API's error: in the page's language where the server has it, and else in English. */
class Refusal extends Error {
  constructor(status, { message, translation, ...details }) {
    super(translation ?? message);
    Object.assign(this, details, { status, language: translation ? language : "en" });
  }
}

export async function request(path, options = {}) {
  const headers = { "Accept-Language": language, ...options.headers };
  const response = await fetch(path, { ...options, headers }).catch(() => null);
  if (response?.ok) return response;
  const body = await response?.json().catch(() => null);
  const error = body?.error ? new Refusal(response.status, body.error) : new Error(say("unreachable"));
  // A proxy answers 429 or 503 with no JSON.
  throw Object.assign(error, { status: response?.status, retryAfter: response?.headers.get("Retry-After") });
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
