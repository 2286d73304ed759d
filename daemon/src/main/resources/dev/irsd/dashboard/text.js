// Numbers and times as words.

export const byId = (id) => document.getElementById(id);
export const number = (value, places, unit) => (Number.isFinite(value) ? `${value.toFixed(places)}${unit}` : "–");

export function duration(seconds) {
  if (!Number.isFinite(seconds)) return "–";
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : number(seconds / 3600, 1, " h");
}

export const ago = (seconds) => `${duration(seconds)} ago`;

// Unchanged text keeps its selection, and is not announced again.
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
