// Draws the surface element by element.

const LABEL_REM = 1.7;
const GAP_REM = 0.5;

// Brightness turns with the hue, so that opposite phases differ in grey too.
const PHASE_COLOURS = Array.from({ length: 256 }, (_, phase) => {
  const turns = phase / 256;
  return `hsl(${(220 + 360 * turns) % 360} 55% ${49 - 19 * Math.cos(2 * Math.PI * turns)}%)`;
});

export function drawScale(canvas) {
  const pen = canvas.getContext("2d");
  PHASE_COLOURS.forEach((colour, phase) => {
    pen.fillStyle = colour;
    pen.fillRect(phase, 0, 1, 1);
  });
}

function labelOf(surface, boards, tile) {
  const mode = surface.modes[tile];
  const down = boards.some((board) => !board.up && board.tiles.includes(tile));
  return (mode < 0 ? "unknown" : `mode ${mode}`) + (surface.held[tile] >= 0 ? ", held" : "") + (down ? ", board down" : "");
}

export function drawSurface(canvas, surface, boards, phases) {
  const theme = getComputedStyle(document.documentElement);
  const rem = parseFloat(theme.fontSize) * devicePixelRatio;
  const { clientWidth, clientHeight } = canvas.parentElement;
  const labels = surface.modes.map((_, tile) => labelOf(surface, boards, tile));
  const picture = `${labels.join("; ")}|${clientWidth}x${clientHeight}|${surface.codebook}`;
  if (canvas.dataset.picture === picture) return;
  canvas.dataset.picture = picture;
  canvas.setAttribute("aria-label", labels.join("; "));
  canvas.width = clientWidth * devicePixelRatio;
  canvas.height = clientHeight * devicePixelRatio;

  const { tiles_across: across, tiles_down: down, tile_columns: columns, tile_rows: rows } = surface;
  const gap = GAP_REM * rem;
  const label = Math.min(LABEL_REM * rem, canvas.height / down / 4);
  const side = Math.min((canvas.width / across - gap) / columns, (canvas.height / down - label) / rows);
  const drawnSide = side >= 5 ? side - 1 : Math.ceil(side);
  const width = side * columns + gap;
  const height = side * rows + label;
  const pen = canvas.getContext("2d");
  pen.font = `${label * 0.55}px system-ui, sans-serif`;
  pen.textAlign = "center";

  surface.modes.forEach((mode, tile) => {
    const left = (canvas.width - across * width + gap) / 2 + (tile % across) * width;
    const top = (canvas.height - down * height) / 2 + Math.floor(tile / across) * height;
    for (let cell = 0; cell < columns * rows; cell++) {
      pen.fillStyle = mode < 0 ? theme.getPropertyValue("--line") : PHASE_COLOURS[phases[mode * columns * rows + cell]];
      pen.fillRect(left + (cell % columns) * side, top + Math.floor(cell / columns) * side, drawnSide, drawnSide);
    }
    pen.fillStyle = theme.getPropertyValue(/down|unknown/.test(labels[tile]) ? "--bad" : "--text");
    pen.fillText(labels[tile], left + (side * columns) / 2, top + side * rows + label * 0.7, width);
  });
}
