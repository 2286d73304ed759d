// Lines over the last minute, and over a run's readings.
/* global uPlot */

const theme = getComputedStyle(document.documentElement);
const colour = (name) => theme.getPropertyValue(name);

// Each line is a colour's name, a dash pattern and a width.
function plotIn(box, lines, { x, xAxis, range, bands }) {
  const rem = parseFloat(theme.fontSize);
  const axis = {
    stroke: colour("--quiet"),
    // uPlot scales only a whole number of pixels to a dense screen.
    font: `${Math.round(0.85 * rem)}px system-ui, sans-serif`,
    grid: { stroke: colour("--line"), width: 1 },
    ticks: { show: false },
  };
  const size = () => ({ width: box.clientWidth, height: box.clientHeight });
  const plot = new uPlot(
    {
      ...size(),
      legend: { show: false },
      cursor: { show: false },
      padding: [0.5 * rem, 1.5 * rem, 0, 0],
      scales: { x: { time: false, ...x }, y: { range } },
      axes: [
        { ...axis, size: 1.6 * rem, space: 5 * rem, ...xAxis },
        { ...axis, size: 3.4 * rem, space: 1.8 * rem },
      ],
      series: [{}, ...lines.map(([name, dash, width = 2]) => ({ stroke: colour(name), width, dash, points: { show: false } }))],
      bands,
    },
    [[], ...lines.map(() => [])],
    box,
  );
  const sizer = new ResizeObserver(() => box.clientWidth > 0 && plot.setSize(size()));
  sizer.observe(box);
  plot.hooks.destroy = [() => sizer.disconnect()];
  return plot;
}

// Returns a function that draws new columns.
export function minuteChart(box, lines, range) {
  const plot = plotIn(box, lines, { range, xAxis: { values: (_, ticks) => ticks.map((s) => (s === 0 ? "now" : `${s} s`)) } });
  return (stepS, ...columns) => {
    const ages = columns[0].map((_, i) => (i + 1 - columns[0].length) * stepS);
    plot.setData([ages, ...columns]);
  };
}

// A target further than this from every reading would flatten them, so it is left out of view.
const FAR_DB = 30;
const WHOLE_STEPS = [1, 10, 100, 1e3, 1e4, 1e5].flatMap((power) => [power, 2 * power, 5 * power]);

export function readingsChart(box, atMost) {
  let mostSteps = 1;
  let rangeDb = [0, 1];
  const plot = plotIn(box, [["--first", [], 1], ["--first", [], 1], ["--good"], [atMost ? "--null" : "--second", atMost ? [2, 4] : [8, 6]]], {
    x: { range: () => [0, mostSteps] },
    xAxis: { incrs: WHOLE_STEPS },
    range: () => rangeDb,
    bands: [{ series: [1, 2], fill: `${colour("--first")}55` }],
  });
  return {
    draw({ series, target_db: targetDb }, steps, axisSteps) {
      const levelsDb = [...series.lowest_db, ...series.highest_db].filter(Number.isFinite);
      const isNear = targetDb !== null && (levelsDb.length === 0 || levelsDb.some((levelDb) => Math.abs(levelDb - targetDb) < FAR_DB));
      if (isNear) levelsDb.push(targetDb);
      rangeDb = levelsDb.length === 0 ? [0, 1] : [Math.floor(Math.min(...levelsDb) - 1), Math.ceil(Math.max(...levelsDb) + 1)];
      mostSteps = Math.max(1, axisSteps);
      const ends = series.best_db.map((_, i) => Math.min(steps, (i + 1) * series.step_readings));
      // An empty point at either end lets the target's line span the whole plan.
      const padded = (column) => [null, ...column, null];
      const places = [0, ...ends, mostSteps + 1];
      plot.setData([places, padded(series.highest_db), padded(series.lowest_db), padded(series.best_db), places.map(() => targetDb)]);
    },
    destroy: () => plot.destroy(),
  };
}
