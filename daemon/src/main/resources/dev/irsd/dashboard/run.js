// Shows a search, a sounding or a sweep. Users' text only ever goes into textContent.
import { readingsChart } from "./charts.js";
import { surfacePicture } from "./surface.js";
import { ago, byId, duration, number, write } from "./text.js";

const ACTIVITIES = { search: "searching", sounding: "sounding", sweep: "sweeping" };
const ENDINGS = { finished: "finished", stopped: "was stopped", failed: "failed" };
const SUFFIXES = { one: "st", two: "nd", few: "rd", other: "th" };
const QUIET_S = 5;

const ordinals = new Intl.PluralRules("en", { type: "ordinal" });
const drawBest = surfacePicture(byId("best-panel"));
let cards = { key: null, list: [] };

// The page's state and its reason, or null if the surface is not a run's.
export function stateOfRun({ probing, run, client }) {
  if (run?.phase === "running") {
    const quiet = run.quiet_s > QUIET_S ? ` No reading has come for ${duration(run.quiet_s)}.` : "";
    return [ACTIVITIES[run.kind], `The client at ${run.client} runs a ${run.kind}. ${run.note}${quiet}`];
  }
  if (probing) return ["measuring", `The client at ${client} is taking measurements.`];
  if (!run || client) return null;
  return [run.phase, `The ${run.kind} ${ENDINGS[run.phase]} ${ago(run.quiet_s)}${run.phase === "failed" ? ":" : "."} ${run.note}`];
}

function showProgress({ kind, phase, steps, missed, planned, elapsed_s: elapsedS, left_s: leftS }) {
  const isRunning = phase === "running";
  write(byId("run-kind"), kind);
  write(byId("run-phase"), phase);
  write(byId("run-steps"), isRunning ? `${steps} of ${planned}` : `${steps}`);
  write(byId("run-missed"), missed > 0 ? `readings, ${missed} of them missed` : "readings");
  write(byId("run-elapsed"), duration(elapsedS));
  write(byId("run-left"), duration(leftS));
  write(byId("run-left-of"), kind === "sweep" ? "left for the readings announced so far" : "left, if it takes every reading");
  byId("run-left").parentElement.hidden = !isRunning;
  byId("run-progress").value = phase === "finished" ? 1 : steps / Math.max(1, steps, planned);
}

function addCard({ at_most: atMost }) {
  const card = byId("reading-card").content.firstElementChild.cloneNode(true);
  card.classList.toggle("at-most", atMost);
  byId("readings").append(card);
  return { card, chart: readingsChart(card.querySelector(".fill"), atMost) };
}

function summaryOf({ target_db: targetDb, at_most: atMost, last_db: lastDb, best_db: bestDb }) {
  const levels = `Last ${number(lastDb, 1, " dB")}, best pattern ${number(bestDb, 1, " dB")}`;
  if (targetDb === null || bestDb === null) return levels;
  const marginDb = atMost ? targetDb - bestDb : bestDb - targetDb;
  return `${levels}: ${marginDb >= 0 ? "met" : "missed"} by ${number(Math.abs(marginDb), 1, " dB")}`;
}

function aimOf({ at_most: atMost, target_db: targetDb }) {
  if (targetDb === null) return atMost ? "as low as possible" : "as high as possible";
  return `${atMost ? "at most" : "at least"} ${number(targetDb, 1, " dB")}`;
}

// A plain peak or null comes with targets of zero, which nobody is meant to reach.
function withoutPlaceholders(receivers) {
  const isPlain = receivers.every(({ target_db: targetDb, at_most: atMost }) => targetDb === 0 && atMost === receivers[0].at_most);
  return isPlain ? receivers.map((receiver) => ({ ...receiver, target_db: null })) : receivers;
}

function showReadings({ kind, receivers: given, steps, planned, phase }) {
  const receivers = withoutPlaceholders(given);
  const key = receivers.map((receiver) => receiver.at_most).join();
  if (cards.key !== key) {
    cards.list.forEach(({ chart }) => chart.destroy());
    byId("readings").replaceChildren();
    cards = { key, list: receivers.map(addCard) };
  }
  receivers.forEach((receiver, i) => {
    const { card, chart } = cards.list[i];
    const axisSteps = phase === "running" ? Math.max(steps, planned) : steps;
    const content = JSON.stringify([kind, receiver, steps, axisSteps]);
    if (card.content === content) return;
    card.content = content;
    write(card.querySelector(".name"), receiver.id || `${i + 1}${SUFFIXES[ordinals.select(i + 1)]} receiver`);
    write(card.querySelector(".target span"), aimOf(receiver));
    card.querySelector(".target").hidden = kind !== "search";
    card.querySelector(".target .key").hidden = receiver.target_db === null;
    write(card.querySelector(".summary"), summaryOf(receiver));
    chart.draw(receiver, steps, axisSteps);
  });
}

export function showRun({ run, surface }, phases) {
  document.body.dataset.run = run?.kind ?? "";
  if (!run) return;
  showProgress(run);
  if (run.kind === "sweep") return;
  const isSearch = run.kind === "search";
  write(byId("readings-title"), isSearch ? "Measured level, dB, by reading" : "Measured channel gain, dB, by reading");
  write(byId("best-title"), `${isSearch ? "Best pattern" : "Best pattern measured"}${run.phase === "running" ? " so far" : ""}`);
  showReadings(run);
  drawBest({ ...surface, modes: run.best_modes ?? surface.modes.map(() => -1), held: [] }, [], phases);
}
