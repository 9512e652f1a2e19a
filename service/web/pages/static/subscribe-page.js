import "./feed-form.js";
import "./family-paste.js";
import "./family-lists.js";
import "./copying.js";
import "./language-menu.js";
import { language } from "./words.js";

// Links to sections that this page once had.
function followOldLink() {
  if (location.hash === "#chart") location.replace(`chart?lang=${language}`);
  if (location.hash === "#anniversary") location.replace("#family");
}

addEventListener("hashchange", followOldLink);
followOldLink();
