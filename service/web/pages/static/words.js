// The page's phrases and the calendar's vocabulary, which the server puts in the page.

export const words = JSON.parse(document.getElementById("words").textContent);
export const language = document.documentElement.lang;

export function say(key, fields = {}) {
  return words.phrases[key].replace(/\{(\w+)\}/g, (_, name) => fields[name]);
}

export const aside = (text, remark) => say("aside", { text, aside: remark });
export const doubted = (text, uncertain) => (uncertain ? aside(text, words.labels.uncertain) : text);

export function lunarDateText(lunar) {
  const text = say("lunar_year_date", { year: lunar.year, date: lunar.name });
  return doubted(`${text} · ${lunar.year_title}`, lunar.uncertain);
}
