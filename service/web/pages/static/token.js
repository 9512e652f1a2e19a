// The API's token. It lasts as long as the tab, and travels only in a header.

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

/** A header holds bytes, and the server compares the token's UTF-8. */
export const bearer = () => `Bearer ${String.fromCharCode(...new TextEncoder().encode(token))}`;
