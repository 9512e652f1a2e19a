// Arrow keys move between the days of the month. Without this script, Tab does.

const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const days = [...document.querySelectorAll(".month-grid a")];

document.querySelector(".month-grid")?.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const target = days[days.indexOf(event.target) + STEPS[event.key]];
  if (!target) return;
  event.preventDefault();
  target.focus();
});
