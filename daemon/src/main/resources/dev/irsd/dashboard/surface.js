// Draws a surface cell by cell, with its tiles' numbers, and says what one chosen tile holds.
import { write } from "./text.js";

const FONT_REM = 0.9;
const LINE_HEIGHT = 1.35;
const GAP_REM = 0.5;
const SMALLEST_FONT_PX = 10;
// Above this, and for single cells, marks on the edges take the place of a label under each tile.
const MOST_LABELS = 64;
const DOWN_OPACITY = 0.35;

const theme = getComputedStyle(document.documentElement);
const colour = (name) => theme.getPropertyValue(name);
const font = (sizePx) => `${sizePx}px system-ui, sans-serif`;

// Brightness turns with the hue, so that opposite phases differ in grey too.
const PHASE_COLOURS = Array.from({ length: 256 }, (_, phase) => {
  const turns = phase / 256;
  return `hsl(${(220 + 360 * turns) % 360} 55% ${49 - 19 * Math.cos(2 * Math.PI * turns)}%)`;
});

export function drawScale(canvas) {
  const pen = canvas.getContext("2d");
  PHASE_COLOURS.forEach((phaseColour, phase) => {
    pen.fillStyle = phaseColour;
    pen.fillRect(phase, 0, 1, 1);
  });
}

const nounOf = (surface) => (surface.tile_columns * surface.tile_rows === 1 ? "cell" : "tile");
const isDense = (surface) => surface.modes.length > MOST_LABELS || nounOf(surface) === "cell";

function factsOf({ modes, held, downTiles }, tile) {
  return [modes[tile] < 0 ? "unknown" : `mode ${modes[tile]}`, held[tile] >= 0 && "held", downTiles.has(tile) && "board down"].filter(Boolean);
}

const labelOf = (surface, tile) => `tile ${tile}: ${factsOf(surface, tile).join(", ")}`;

function captionOf(surface) {
  return [
    [surface.modes.length, `${nounOf(surface)}s`],
    [surface.held.filter((mode) => mode >= 0).length, "held"],
    [surface.modes.filter((mode) => mode < 0).length, "unknown"],
    [surface.downTiles.size, "with their board down"],
  ].filter(([count]) => count > 0).map(([count, what]) => `${count} ${what}`).join(", ");
}

// Centres the tiles in the canvas, inside a margin at the left and top. All is in canvas pixels.
function arrange(canvas, surface, { gap, under = 0, left = 0, top = 0, right = 0 }) {
  const { tiles_across: across, tiles_down: down, tile_columns: columns, tile_rows: rows } = surface;
  const room = Math.min(((canvas.width - left - right) / across - gap) / columns, ((canvas.height - top) / down - under - gap) / rows);
  // Small cells on whole pixels, which would otherwise blur into each other.
  const side = room >= 4 ? Math.floor(room) : room;
  const [width, height] = [side * columns + gap, side * rows + under + gap];
  const firstLeft = Math.round((canvas.width + left - right - across * width + gap) / 2);
  const firstTop = Math.round((canvas.height + top - down * height + gap) / 2);
  return {
    side, width, height, firstLeft, firstTop,
    tileWidth: side * columns,
    tileHeight: side * rows,
    corner: (tile) => [firstLeft + (tile % across) * width, firstTop + Math.floor(tile / across) * height],
  };
}

// Labels under the tiles, on one line or on several. Null if they cannot be read either way.
function labelledGrid(pen, surface, fontPx) {
  if (isDense(surface)) return null;
  const forms = [(tile) => [labelOf(surface, tile)], (tile) => [`tile ${tile}`, ...factsOf(surface, tile)]];
  // The widest digits decide, so that the picture does not jump as the modes change.
  const widthOf = (line) => pen.measureText(line.replace(/mode \d+/, `mode ${surface.lastMode}`)).width;
  for (const form of forms) {
    const labels = surface.modes.map((_, tile) => form(tile));
    const under = Math.max(...labels.map((lines) => lines.length)) * LINE_HEIGHT * fontPx;
    const grid = arrange(pen.canvas, surface, { gap: (GAP_REM / FONT_REM) * fontPx, under });
    if (grid.tileHeight >= under && labels.flat().every((line) => widthOf(line) <= grid.tileWidth)) return { ...grid, labels };
  }
  return null;
}

function markedGrid(pen, surface, fontPx) {
  const left = pen.measureText(`${surface.tiles_down - 1}`).width + fontPx / 2;
  const gap = nounOf(surface) === "tile" && surface.modes.length <= 4 * MOST_LABELS ? Math.round(2 * devicePixelRatio) : 0;
  return arrange(pen.canvas, surface, { gap, left, top: LINE_HEIGHT * fontPx, right: fontPx / 2 });
}

function drawCells(pen, surface, grid, phases) {
  const { tile_columns: columns, tile_rows: rows } = surface;
  const drawnSide = grid.side >= 8 * devicePixelRatio ? grid.side - 1 : Math.ceil(grid.side);
  const unknownColour = colour("--line");
  surface.modes.forEach((mode, tile) => {
    const [left, top] = grid.corner(tile);
    pen.globalAlpha = !grid.labels && mode >= 0 && surface.downTiles.has(tile) ? DOWN_OPACITY : 1;
    for (let cell = 0; cell < columns * rows; cell++) {
      pen.fillStyle = mode < 0 ? unknownColour : PHASE_COLOURS[phases[mode * columns * rows + cell]];
      pen.fillRect(left + (cell % columns) * grid.side, top + Math.floor(cell / columns) * grid.side, drawnSide, drawnSide);
    }
  });
  pen.globalAlpha = 1;
}

function drawLabels(pen, grid, fontPx) {
  grid.labels.forEach((lines, tile) => {
    const [left, top] = grid.corner(tile);
    pen.fillStyle = colour(/down|unknown/.test(lines) ? "--bad" : "--text");
    lines.forEach((line, i) => pen.fillText(line, left + grid.tileWidth / 2, top + grid.tileHeight + (i + 0.6) * LINE_HEIGHT * fontPx));
  });
}

// Numbers every row and column of tiles, or every second, fourth and so on where they would touch.
function drawMarks(pen, { tiles_across: across, tiles_down: down }, grid, fontPx) {
  const stride = (needed, pitch) => 2 ** Math.max(0, Math.ceil(Math.log2(needed / pitch)));
  pen.fillStyle = colour("--quiet");
  for (let column = 0; column < across; column += stride(pen.measureText(`${across}`).width + fontPx / 2, grid.width)) {
    pen.fillText(column, grid.firstLeft + column * grid.width + grid.tileWidth / 2, grid.firstTop - 0.6 * fontPx);
  }
  pen.textAlign = "right";
  for (let row = 0; row < down; row += stride(LINE_HEIGHT * fontPx, grid.height)) {
    pen.fillText(row, grid.firstLeft - fontPx / 3, grid.firstTop + row * grid.height + grid.tileHeight / 2);
  }
  pen.textAlign = "center";
}

// Writes each tile's number on it, if the longest can be read there.
function drawNumbers(pen, surface, grid, fontPx) {
  const widest = pen.measureText(`${surface.modes.length - 1}`).width;
  const sizePx = Math.min(fontPx, (0.85 * fontPx * grid.tileWidth) / widest, 0.8 * grid.tileHeight);
  if (sizePx < SMALLEST_FONT_PX * devicePixelRatio) return;
  Object.assign(pen, { font: font(sizePx), fillStyle: "white", strokeStyle: colour("--page"), lineWidth: sizePx / 4, lineJoin: "round" });
  surface.modes.forEach((_, tile) => {
    const [left, top] = grid.corner(tile);
    const place = [left + grid.tileWidth / 2, top + grid.tileHeight / 2];
    pen.strokeText(tile, ...place);
    pen.fillText(tile, ...place);
  });
}

function drawOutline(pen, grid, tile) {
  const [left, top] = grid.corner(tile);
  for (const [strokeStyle, widthPx] of [["black", 4], ["white", 2]]) {
    Object.assign(pen, { strokeStyle, lineWidth: widthPx * devicePixelRatio });
    pen.strokeRect(left - 1, top - 1, grid.tileWidth + 1, grid.tileHeight + 1);
  }
}

function paint(canvas, surface, phases, chosen) {
  canvas.width = canvas.parentElement.clientWidth * devicePixelRatio;
  canvas.height = canvas.parentElement.clientHeight * devicePixelRatio;
  const fontPx = FONT_REM * parseFloat(theme.fontSize) * devicePixelRatio;
  const pen = Object.assign(canvas.getContext("2d"), { font: font(fontPx), textAlign: "center", textBaseline: "middle" });
  const grid = labelledGrid(pen, surface, fontPx) ?? markedGrid(pen, surface, fontPx);
  if (grid.side <= 0) return null;
  drawCells(pen, surface, grid, phases);
  if (grid.labels) {
    drawLabels(pen, grid, fontPx);
  } else {
    drawMarks(pen, surface, grid, fontPx);
    drawNumbers(pen, surface, grid, fontPx);
  }
  if (chosen !== null) drawOutline(pen, grid, chosen);
  return grid;
}

// Brings a panel's canvas, number field and readout to life. Returns a function that draws a surface.
export function surfacePicture(panel) {
  panel.append(document.getElementById("tile-reader").content.cloneNode(true));
  const [canvas, field, readout, noun] = [".fill canvas", "input", "output", ".noun"].map((part) => panel.querySelector(part));
  let [surface, phases, grid, painted] = [null, null, null, null];

  function show() {
    if (!surface) return;
    const { modes, held, downTiles, tiles_across: across } = surface;
    const chosen = modes[field.valueAsNumber] === undefined ? null : field.valueAsNumber;
    const { clientWidth, clientHeight } = canvas.parentElement;
    const picture = [modes, held, [...downTiles], across, clientWidth, clientHeight, devicePixelRatio, chosen].join("|");
    if (painted?.picture === picture && painted.phases === phases) return;
    painted = { picture, phases };
    canvas.setAttribute("aria-label", isDense(surface) ? captionOf(surface) : modes.map((_, tile) => labelOf(surface, tile)).join("; "));
    field.max = modes.length - 1;
    write(noun, nounOf(surface));
    write(readout, chosen === null
      ? `${captionOf(surface)}. Tap one to read it.`
      : `row ${Math.floor(chosen / across)}, column ${chosen % across}: ${factsOf(surface, chosen).join(", ")}`);
    grid = paint(canvas, surface, phases, chosen);
  }

  field.addEventListener("input", show);
  canvas.addEventListener("click", ({ offsetX, offsetY }) => {
    if (!grid) return;
    const scale = canvas.width / canvas.clientWidth;
    const column = Math.floor((offsetX * scale - grid.firstLeft) / grid.width);
    const row = Math.floor((offsetY * scale - grid.firstTop) / grid.height);
    const isInside = column >= 0 && column < surface.tiles_across && row >= 0 && row < surface.tiles_down;
    field.value = isInside ? row * surface.tiles_across + column : "";
    show();
  });

  return (state, boards, modePhases) => {
    const downTiles = new Set(boards.flatMap((board) => (board.up ? [] : board.tiles)));
    surface = { ...state, downTiles, lastMode: modePhases.length / (state.tile_columns * state.tile_rows) - 1 };
    phases = modePhases;
    panel.style.setProperty("--tallness", (state.tiles_down * state.tile_rows) / (state.tiles_across * state.tile_columns));
    show();
  };
}
