// The jobs API. The token lasts as long as the tab, and travels only in a header.

import { request } from "./http.js";

let token = inStorage((storage) => storage.getItem("token"));

function inStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null; // Storage is blocked: the token lasts until the page is left.
  }
}

export const hasToken = () => Boolean(token);

export function setToken(text) {
  token = text;
  inStorage((storage) => (text ? storage.setItem("token", text) : storage.removeItem("token")));
}

/** A refused token also raises "token-refused" on the document. */
export async function jobsRequest(path, options = {}) {
  // A header holds bytes, and the server compares the token's UTF-8.
  const bytes = String.fromCharCode(...new TextEncoder().encode(token));
  const headers = { Authorization: `Bearer ${bytes}` };
  try {
    return await request(`api/jobs${path}`, { ...options, headers, cache: "no-store" });
  } catch (error) {
    if (error.status === 401) document.dispatchEvent(new Event("token-refused"));
    throw error;
  }
}

export const jobsJson = async (path, options) => (await jobsRequest(path, options)).json();
