// The browser's time zone.

// Chromium still reports these under names that the zone database has retired.
const RENAMED = {
  "Asia/Calcutta": "Asia/Kolkata",
  "Asia/Katmandu": "Asia/Kathmandu",
  "Asia/Rangoon": "Asia/Yangon",
  "Asia/Saigon": "Asia/Ho_Chi_Minh",
  "Europe/Kiev": "Europe/Kyiv",
  "Etc/Unknown": "",
};

const reported = Intl.DateTimeFormat().resolvedOptions().timeZone ?? "";

export const browserZone = RENAMED[reported] ?? reported;

export const isListedZone = (text) =>
  [...document.getElementById("zones").options].some((option) => option.value === text);
