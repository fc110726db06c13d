// Wires the page to Python: gestures become messages, and replies become what is on screen.

import { copyLink, onAddressChange, setAddress } from "page/address.js";
import { Board } from "page/boards.js";
import { Channel } from "page/channel.js";
import { sectionOf, showProgress, showReply, showSubject, showTexts, toast } from "page/display.js";
import { prepareOffline } from "page/offline.js";
import { showAnswer, showPanel, watchPanel } from "page/panel.js";
import { cachePlotStyles } from "page/plot-styles.js";
import { copyText, saveFigure, saveFile } from "page/saving.js";
import { onFiles } from "page/uploads.js";

const root = document.documentElement;
const readJson = (id) => JSON.parse(document.getElementById(id).textContent);
const bokehLoaded = new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve))
  .then(() => {
    if (root.dataset.state !== "loading") return;
    Bokeh.set_log_level("warn");
    cachePlotStyles();
  });
const nextFrame = () => new Promise(requestAnimationFrame);
const boards = new Map();
let channel;
let view;
let latest;
let unfinished = false;
const waitingForAnswers = [];
const waitingForResults = [];

/** Resolves once Python has answered every message. With `waitingForResults`, slow work has ended too. */
const once = (queue) => new Promise((resolve) => ("busy" in root.dataset ? queue.push(resolve) : resolve()));

function release(queue) {
  for (const resolve of queue.splice(0)) resolve();
}

async function show({ screen, sheet, texts }, buffers) {
  await bokehLoaded;
  if (sheet) return boards.get(view).mount(sheet, buffers);
  if (texts) return showTexts(view, texts);
  showReply(screen);
  view = screen.view;
  latest = screen;
  showPanel(screen);
  unfinished = Boolean(screen.progress);
  delete root.dataset.linked;
  const onEdit = (key, patch) => channel.send({ type: "edit", view: screen.view, patch }, { key });
  if (!boards.has(view)) boards.set(view, new Board(sectionOf(view), onEdit, setMoment));
  boards.get(view).update(screen, buffers, (id) => channel.isWaiting(id));
  if (screen.staleness) stopAnimations();
}

/** Results that are out of date cannot be used, nor can their Pause buttons, so they stand still. */
function stopAnimations() {
  const { film, fieldLines } = boards.get(view);
  film?.rewind();
  fieldLines?.rewind();
  for (const button of sectionOf(view).querySelectorAll("[data-action=play][data-playing]")) actions.play(button);
}

async function onReply(reply, buffers) {
  const before = view;
  await show(reply, buffers);
  if (reply.screen) setAddress(reply.screen.query, reply.step);
  if (root.dataset.state === "ready" && view !== before) scrollTo(0, 0);
  if (reply.subject && document.fullscreenElement) showSubject(document.fullscreenElement, reply.subject);
  showAnswer();
  if (reply.file) saveFile(reply.file.name, reply.file.text);
  if (reply.figure) await saveFigure(reply.figure, buffers).catch(reportUnsaved);
  if (reply.refusal) toast(reply.refusal);
  if (reply.traceback) console.error(reply.traceback);
}

function reportUnsaved(error) {
  console.error(error);
  toast(`The plot could not be saved: ${error.message}`);
}

function becomeReady() {
  for (const element of document.querySelectorAll("[inert]:not(#darkroom)")) element.inert = false;
  root.dataset.state = "ready";
  performance.mark("ready");
  prepareOffline();
}

async function onIdle() {
  if (root.dataset.state === "loading") becomeReady();
  release(waitingForAnswers);
  if (unfinished) return channel.send({ type: "proceed" });
  release(waitingForResults);
  delete root.dataset.busy;
  const playing = () => sectionOf(view).querySelector("[data-action=play][data-playing]");
  if (!playing()) return;
  await nextFrame();
  if (playing()) channel.send({ type: "frame", seconds: performance.now() / 1000 }, { key: "frame" });
}

function setTheme(dark) {
  root.dataset.theme = dark ? "dark" : "light";
  for (const board of boards.values()) board.repaint();
}

/** The instant at which the field lines stop becomes a setting, so links and saved plots have it. */
function pauseLines() {
  const { fieldLines } = boards.get(view);
  if (fieldLines?.isPlaying) channel.send({ type: "set", query: `instant=${fieldLines.pause()}` });
}

function setMoment(moment) {
  channel.send({ type: "set", query: `${new URLSearchParams({ moment })}` }, { key: "moment" });
}

/** So does the time at which a film stops. */
function pauseFilm() {
  const { film } = boards.get(view);
  if (film?.isPlaying) setMoment(film.pause());
}

/** Copies from the results once they are those of all that was typed, or says why they are not. */
async function whenUpToDate(copy) {
  await once(waitingForResults);
  const reason = latest.failure || latest.staleness;
  if (reason) toast(`Nothing was copied. ${reason}`);
  else await copy();
}

const actions = {
  cancel: () => channel.send({ type: "cancel" }),
  copy(button) {
    const place = [...sectionOf(view).querySelectorAll(".listing")].indexOf(button.closest(".listing"));
    whenUpToDate(() => copyText(sectionOf(view).querySelectorAll(".listing pre")[place]));
  },
  "copy-table"(button) {
    const place = button.closest("[data-text]");
    whenUpToDate(() => copyText(place.querySelector("table"), place.querySelector("[data-table]").dataset.table));
  },
  download: ({ dataset }) => channel.send({ type: "download", name: dataset.name }),
  example: () => channel.send({ type: "example" }),
  enlarge: (button) => (document.fullscreenElement ? document.exitFullscreen() : button.closest("figure").requestFullscreen()),
  link: () => once(waitingForAnswers).then(() => copyLink(latest)),
  reset: ({ dataset }) => boards.get(view).resetZoom(dataset.name),
  retype: ({ dataset: { name, text } }) => channel.send({ type: "retype", name, text }),
  save({ dataset: { name, format } }) {
    pauseLines();
    pauseFilm();
    channel.send({ type: "figure", name, format, extent: boards.get(view).extent(name) });
  },
  play(button) {
    button.textContent = button.toggleAttribute("data-playing") ? "Pause" : "Play";
    if (!("busy" in root.dataset)) onIdle();
  },
  "play-lines"(button) {
    const { fieldLines, map } = boards.get(view);
    if (!fieldLines || fieldLines.isPlaying) return pauseLines();
    button.textContent = "Pause";
    fieldLines.play(map, () => (button.textContent = "Play"));
  },
  "play-film"(button) {
    const { film } = boards.get(view);
    if (!film || film.isPlaying) return pauseFilm();
    button.textContent = "Pause";
    film.play(() => (button.textContent = "Play"));
  },
  theme() {
    setTheme(root.dataset.theme !== "dark");
    try {
      localStorage.setItem("infinite-antenna-theme", root.dataset.theme);
    } catch {
      // Storage is switched off, so the choice lasts for this visit.
    }
  },
};

function onClick(event) {
  const target = event.target.closest("[data-action], [data-set], a[href^='?']");
  if (!target) return;
  boards.get(view)?.commitTyping();
  if (target.href && (event.ctrlKey || event.metaKey || event.shiftKey)) {
    // A tab's address does not have a value that Python has yet to answer.
    if (!(target.dataset.set && "busy" in root.dataset)) return;
    event.preventDefault();
    once(waitingForAnswers).then(() => open(target.href, "_blank", "noopener"));
    return;
  }
  event.preventDefault();
  if (target.dataset.set) channel.send({ type: "set", query: target.dataset.set, step: true });
  else if (target.search) channel.send({ type: "open", query: target.search, step: true });
  actions[target.dataset.action]?.(target);
}

function listen() {
  document.addEventListener("click", onClick);
  onFiles((type, files, payload) => channel.send({ type, files, step: true }, { payload }));
  matchMedia("(prefers-color-scheme: dark)").onchange = ({ matches }) => setTheme(matches);
  document.onfullscreenchange = () => {
    boards.get(view).repaint();
    if (document.fullscreenElement) channel.send({ type: "describe" });
  };
  for (const fold of document.querySelectorAll("details:is(.code, .numbers)")) {
    fold.ontoggle = () => channel.send({ type: "fold", view, name: fold.dataset.part, shown: fold.open });
  }
  watchPanel((group) => channel.send({ type: "unfold", view, group }));
  onAddressChange((query) => channel.send({ type: "open", query }));
}

/** Draws the default view from the build's own run of Python, which the worker's then adopts. */
async function showPrerendered() {
  const decode = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)).buffer;
  for (const { reply, buffers } of readJson("prerendered")) {
    await show(reply, new Map(buffers.map(([id, base64]) => [id, decode(base64)])));
    if (reply.sheet && !performance.getEntriesByName("first-curve").length) {
      // One frame paints the first plot. A hidden tab has no frames, and must start all the same.
      await new Promise((resolve) => {
        requestAnimationFrame(() => setTimeout(resolve));
        setTimeout(resolve, 500);
      });
      performance.mark("first-curve");
    }
  }
}

if (root.dataset.state === "loading") {
  const query = location.search;
  const prerendered = query ? null : showPrerendered().catch((error) => showFailure(error.message));
  channel = new Channel(window.startedWorker, {
    onProgress: showProgress,
    async onReply(reply, buffers) {
      await prerendered;
      await onReply(reply, buffers);
    },
    onIdle,
    onFailure: showFailure,
  });
  channel.send({ type: "open", query, adopt: !query });
  listen();
}
