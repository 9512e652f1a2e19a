// Not a module: it must run before the first paint, or a chosen theme would flash.
{
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);

  try {
    if (localStorage.theme) root.dataset.theme = localStorage.theme;
  } catch {
    // Storage is blocked: follow the system.
  }

  addEventListener("DOMContentLoaded", () => {
    const button = document.getElementById("theme");
    const show = () => button.setAttribute("aria-pressed", isDark());
    show();
    system.addEventListener("change", show);
    button.addEventListener("click", () => {
      root.dataset.theme = isDark() ? "light" : "dark";
      show();
      try {
        // Choosing the system's own theme goes back to following the system.
        if (isDark() === system.matches) localStorage.removeItem("theme");
        else localStorage.theme = root.dataset.theme;
      } catch {
        // The choice lasts for this page.
      }
    });
  });
}
