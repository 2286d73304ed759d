// The last minute as lines.
/* global uPlot */

const theme = getComputedStyle(document.documentElement);
const colour = (name) => theme.getPropertyValue(name);

// Each line is a colour's name and a dash pattern. Returns a function that draws new columns.
export function chart(box, lines, range) {
  const rem = parseFloat(theme.fontSize);
  const axis = {
    stroke: colour("--quiet"),
    font: `${0.8 * rem}px system-ui, sans-serif`,
    grid: { stroke: colour("--line"), width: 1 },
    ticks: { show: false },
  };
  const plot = new uPlot(
    {
      width: box.clientWidth,
      height: box.clientHeight,
      legend: { show: false },
      cursor: { show: false },
      padding: [0.5 * rem, 1.2 * rem, 0, 0],
      scales: { x: { time: false }, y: { range } },
      axes: [
        { ...axis, size: 1.6 * rem, space: 5 * rem, values: (_, ticks) => ticks.map((s) => (s === 0 ? "now" : `${s} s`)) },
        { ...axis, size: 3 * rem, space: 1.8 * rem },
      ],
      series: [{}, ...lines.map(([name, dash]) => ({ stroke: colour(name), width: 2, dash, points: { show: false } }))],
    },
    [[], ...lines.map(() => [])],
    box,
  );
  new ResizeObserver(() => plot.setSize({ width: box.clientWidth, height: box.clientHeight })).observe(box);
  return (stepS, ...columns) => {
    const ages = columns[0].map((_, i) => (i + 1 - columns[0].length) * stepS);
    plot.setData([ages, ...columns]);
  };
}
