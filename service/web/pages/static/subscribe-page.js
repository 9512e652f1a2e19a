import "./feed-form.js";
import "./anniversary-form.js";
import "./chart-form.js";
import "./copying.js";
import "./language-menu.js";
