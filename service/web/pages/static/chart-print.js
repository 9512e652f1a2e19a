// Scales a crowded chart down until it prints on one sheet.

// What A4's width and Letter's height leave inside the margins of chart-print.css, less a little.
const SHEET_WIDTH_MM = 187;
const SHEET_HEIGHT_PX = (252 / 25.4) * 96;
const SCALES = [1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.6, 0.5];

const styles = document.querySelector('link[href$="chart-print.css"]');

addEventListener("beforeprint", () => {
  // The page is still laid out for the screen, so the print styles are tried on to measure it.
  const top = scrollY;
  styles.media = "all";
  for (const chart of document.querySelectorAll(".chart")) {
    chart.style.setProperty("--fit", 1);
    // A smaller chart has more width to use, so each scale is measured.
    const fits = (scale) => {
      chart.style.width = `${SHEET_WIDTH_MM / scale}mm`;
      return chart.offsetHeight * scale <= SHEET_HEIGHT_PX;
    };
    chart.style.setProperty("--fit", SCALES.find(fits) ?? SCALES.at(-1));
    chart.style.width = "";
  }
  styles.media = "print";
  scrollTo({ top });
});
