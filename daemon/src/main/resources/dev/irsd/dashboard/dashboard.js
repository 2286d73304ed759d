// Polls the daemon, and shows what it says. Users' text only ever goes into textContent.
import { minuteChart } from "./charts.js";
import { showRun, stateOfRun } from "./run.js";
import { drawScale, surfacePicture } from "./surface.js";
import { ago, byId, number } from "./text.js";

const POLL_MS = 200;
const PATIENCE_MS = 3000;
const STEPS_A_SECOND = 5;

const sum = (values) => values.reduce((total, value) => total + value, 0);

const drawPower = minuteChart(byId("power-chart"), [["--first"], ["--second", [6, 6]]], (_, least, most) =>
  least === null ? [0, 1] : [Math.floor(least - 0.2), Math.ceil(most + 0.2)],
);
const drawLatency = minuteChart(byId("latency-chart"), [["--first"], ["--second"], ["--bad", [6, 6]]], (_, least, most) => [0, 1.15 * (most ?? 1)]);
const drawSurface = surfacePicture(byId("surface-panel"));

let codebook = { key: null, phases: null };
let heardAtMs = null;

async function get(path) {
  // Without the user and password that the page's own address may hold, which fetch refuses.
  const response = await fetch(new URL(path, location.origin + location.pathname), { signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) throw new Error(response.status === 401 ? "the token was refused" : `HTTP ${response.status}`);
  return response;
}

function showState(name, why) {
  document.body.dataset.state = name;
  document.title = `irsd: ${name}`;
  byId("state").textContent = name;
  byId("why").textContent = why;
}

function stateOf(state) {
  const { stuck, client, last, applied, surface, deadline_ms: deadlineMs } = state;
  const freshS = Math.max(2, (5 * deadlineMs) / 1000);
  const held = surface.held.length > 0;
  const lastFrame = last ? `The last frame came ${ago(last.age_s)}.` : "No frame has come yet.";
  if (stuck) return ["stuck", "The slot thread has stopped making progress."];
  const ofRun = stateOfRun(state);
  if (ofRun) return ofRun;
  if (!client) return ["idle", `No radio is connected. ${lastFrame}${held ? " An operator holds the surface." : ""}`];
  if (!last || last.age_s > freshS) return ["stale", `The radio at ${client} is connected, but silent. ${lastFrame}`];
  if (!applied || applied.age_s > freshS) return ["no beams", `${last.outcome}: ${last.reason}`];
  return held ? ["held", "An operator holds the surface. The beams still follow the channel."] : ["live", `Radio at ${client}`];
}

// Each row is a class name and its cells. An unchanged table keeps its selection and scrolling.
function fill(id, rows) {
  const body = byId(id);
  const content = JSON.stringify(rows);
  if (body.content === content) return;
  body.content = content;
  body.replaceChildren();
  for (const [className, ...cells] of rows) {
    const row = body.insertRow();
    row.className = className;
    cells.forEach((text) => (row.insertCell().textContent = text));
  }
}

function showFigures(series, seeksMargin) {
  const newest = (column) => column.slice(-2 * STEPS_A_SECOND).findLast((value) => value !== null);
  byId("power").textContent = number(newest(series.power_dbm), 2, " dBm");
  byId("margin-figure").hidden = !seeksMargin;
  byId("margin").textContent = number(newest(series.common_margin_db), 2, " dB");
  const [upper, lower] = seeksMargin ? [series.common_margin_bound_db, series.common_margin_db] : [series.power_dbm, series.bound_dbm];
  byId("gap").textContent = number(Math.max(0, newest(upper) - newest(lower)), 2, " dB");
  byId("latency").textContent = number(newest(series.median_ms), 2, " ms");
  byId("on-time").textContent = number(Math.floor((1000 * sum(series.on_time)) / sum(series.frames)) / 10, 1, "%");
  byId("rate").textContent = number(sum(series.frames.slice(-STEPS_A_SECOND)), 0, "");
}

function showTables({ applied, boards, events }) {
  byId("receivers-age").textContent = applied?.age_s > 2 ? `(${ago(applied.age_s)})` : "";
  fill("receivers", (applied?.receivers ?? []).map(({ id, decodes, gets, needs, margin_db: marginDb, falls_short: fallsShort }) => {
    const unit = decodes ? " dB" : " µW";
    const margin = `${number(marginDb, 2, " dB")}${fallsShort ? ", short" : ""}`;
    return [fallsShort ? "down" : "", id, decodes ? "SINR" : "harvest", number(gets, 1, unit), number(needs, 1, unit), margin];
  }));
  fill("boards", boards.map(({ name, up, detail, round_trip_ms: roundTripMs, retries }) =>
    [up ? "" : "down", name, up ? "up" : `down: ${detail}`, number(up ? roundTripMs : NaN, 2, " ms"), retries]));
  fill("events", events.map(({ epoch_ms: epochMs, level, text }) => [level, new Date(epochMs).toTimeString().slice(0, 8), text]));
}

async function refresh() {
  const state = await (await get("api/state")).json();
  const { surface, series } = state;
  // A daemon may restart with other states under the same fingerprint.
  const key = `${surface.codebook} ${surface.state_phases_deg}`;
  if (codebook.key !== key) {
    codebook = { key, phases: new Uint8Array(await (await get("api/phases")).arrayBuffer()) };
  }
  heardAtMs = Date.now();
  showState(...stateOf(state));
  byId("about").textContent = `${state.version} · solver ${state.solver} · ${state.deadline_ms} ms slots${state.recording ? " · recording" : ""}`;
  const seeksMargin = state.applied?.objective === "max_margin";
  showFigures(series, seeksMargin);
  showTables(state);
  showRun(state, codebook.phases);
  drawSurface(surface, state.boards, codebook.phases);
  byId("power-title").textContent = seeksMargin ? "Predicted common margin, dB" : "Computed power, dBm";
  drawPower(series.step_s, ...(seeksMargin ? [series.common_margin_db, series.common_margin_bound_db] : [series.power_dbm, series.bound_dbm]));
  drawLatency(series.step_s, series.median_ms, series.longest_ms, series.frames.map(() => state.deadline_ms));
}

async function poll() {
  try {
    await refresh();
  } catch (fault) {
    const since = heardAtMs === null ? "" : ` What you see is from ${ago((Date.now() - heardAtMs) / 1000)}.`;
    showState("disconnected", `The daemon does not answer (${fault.message}).${since}`);
  }
  setTimeout(poll, POLL_MS);
}

drawScale(byId("scale"));
poll();
