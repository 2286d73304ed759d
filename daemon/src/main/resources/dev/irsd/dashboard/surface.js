// Draws the surface element by element.

const LABEL_REM = 1.7;
const GAP_REM = 0.5;
// Above this, and for single cells, one caption takes the place of a label under each tile.
const MOST_LABELS = 64;
const DOWN_OPACITY = 0.35;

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

function labelOf(surface, downTiles, tile) {
  const mode = surface.modes[tile];
  return (mode < 0 ? "unknown" : `mode ${mode}`) + (surface.held[tile] >= 0 ? ", held" : "") + (downTiles.has(tile) ? ", board down" : "");
}

function captionOf({ modes, held, tile_columns: columns, tile_rows: rows }, downTiles) {
  return [
    [modes.length, columns * rows === 1 ? "cells" : "tiles"],
    [held.filter((mode) => mode >= 0).length, "held"],
    [modes.filter((mode) => mode < 0).length, "unknown"],
    [downTiles.size, "with their board down"],
  ].filter(([count]) => count > 0).map(([count, what]) => `${count} ${what}`).join(", ");
}

export function drawSurface(canvas, surface, boards, phases) {
  const { tiles_across: across, tiles_down: down, tile_columns: columns, tile_rows: rows } = surface;
  const theme = getComputedStyle(document.documentElement);
  const rem = parseFloat(theme.fontSize) * devicePixelRatio;
  const { clientWidth, clientHeight } = canvas.parentElement;
  const downTiles = new Set(boards.flatMap((board) => (board.up ? [] : board.tiles)));
  const isDense = surface.modes.length > MOST_LABELS || columns * rows === 1;
  const labels = isDense ? [captionOf(surface, downTiles)] : surface.modes.map((_, tile) => labelOf(surface, downTiles, tile));
  const picture = [labels, surface.modes, [...downTiles], clientWidth, clientHeight, surface.codebook].join("|");
  if (canvas.picture === picture) return;
  canvas.picture = picture;
  canvas.setAttribute("aria-label", labels.join("; "));
  canvas.width = clientWidth * devicePixelRatio;
  canvas.height = clientHeight * devicePixelRatio;

  const gap = isDense ? 0 : GAP_REM * rem;
  const label = Math.min(LABEL_REM * rem, canvas.height / (isDense ? 1 : down) / 4);
  const [labelUnderTile, caption] = isDense ? [0, label] : [label, 0];
  const room = Math.min((canvas.width / across - gap) / columns, ((canvas.height - caption) / down - labelUnderTile) / rows);
  // Small cells on whole pixels, which would otherwise blur into each other.
  const side = isDense && room >= 2 ? Math.floor(room) : room;
  const drawnSide = side >= (isDense ? 8 : 5) ? side - 1 : Math.ceil(side);
  const width = side * columns + gap;
  const height = side * rows + labelUnderTile;
  const firstLeft = Math.round((canvas.width - across * width + gap) / 2);
  const firstTop = Math.round((canvas.height - caption - down * height) / 2);
  const unknownColour = theme.getPropertyValue("--line");
  const pen = canvas.getContext("2d");
  pen.font = `${label * 0.55}px system-ui, sans-serif`;
  pen.textAlign = "center";
  const write = (text, centre, top, widest) => {
    pen.globalAlpha = 1;
    pen.fillStyle = theme.getPropertyValue(/down|unknown/.test(text) ? "--bad" : "--text");
    pen.fillText(text, centre, top + label * 0.7, widest);
  };

  surface.modes.forEach((mode, tile) => {
    const left = firstLeft + (tile % across) * width;
    const top = firstTop + Math.floor(tile / across) * height;
    pen.globalAlpha = isDense && mode >= 0 && downTiles.has(tile) ? DOWN_OPACITY : 1;
    for (let cell = 0; cell < columns * rows; cell++) {
      pen.fillStyle = mode < 0 ? unknownColour : PHASE_COLOURS[phases[mode * columns * rows + cell]];
      pen.fillRect(left + (cell % columns) * side, top + Math.floor(cell / columns) * side, drawnSide, drawnSide);
    }
    if (!isDense) write(labels[tile], left + (side * columns) / 2, top + side * rows, width);
  });
  if (isDense) write(labels[0], canvas.width / 2, firstTop + down * height, canvas.width);
}
