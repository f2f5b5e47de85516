// Connects the page's parts.

import { fetchCatalogue, setToken } from "./api.js";
import { saveWav } from "./download.js";
import { Keeping } from "./keeping.js";
import { clearMessages, showProblem } from "./messages.js";
import { Panel } from "./panel.js";
import { Playback } from "./player.js";
import { showEvent, showText } from "./stage.js";
import { recall, remember } from "./storage.js";

// Arrow keys move a slider in many small steps, of which only the last should be spoken.
const SETTLE_MS = 150;
// XML or a terminal would refuse these or act on them, so no copy could say the same.
const UNCOPYABLE = /[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu;
const SSML_TAG = /<(speak|break|prosody|emphasis|say-as|voice|phoneme|sub|audio|mark|[ps])[\s/>]/;

const byId = (id) => document.getElementById(id);
let panel = null;
let keeping = null;
let playback = null;
let saving = null;
let settling = 0;

function fields() {
  const text = byId("text").value.replace(UNCOPYABLE, " ");
  return { text, ...(byId("obey").checked && { ssml: true }), ...panel.fields };
}

function reporting(action) {
  return async (...details) => {
    clearMessages();
    try {
      await action(...details);
    } catch (error) {
      if (error.code === "unauthorized") askForToken();
      else if (error.name !== "AbortError") showProblem(error.message);
    }
  };
}

function askForToken() {
  const wasAsked = !byId("login").hidden;
  byId("login").hidden = false;
  byId("token").focus();
  byId("token").select();
  if (wasAsked && byId("token").value) showProblem("that token is wrong: try again");
}

function silence() {
  clearTimeout(settling);
  playback?.stop();
  playback = null;
  showText(byId("text").value);
}

function stop() {
  silence();
  saving?.abort();
}

const speak = reporting(async () => {
  silence();
  const own = (playback = new Playback(panel.voice.sample_rate, showEvent));
  try {
    await own.play(fields());
  } finally {
    if (playback === own) showText(byId("text").value);
  }
});

const download = reporting(async () => {
  saving = new AbortController();
  byId("download").ariaDisabled = true; // unlike `disabled`, this keeps the keyboard's focus
  try {
    await saveWav(fields(), saving.signal);
  } finally {
    saving = byId("download").ariaDisabled = null;
  }
});

function onInput() {
  const text = byId("text").value;
  const [obey, live] = [byId("obey").checked, byId("live").checked];
  byId("ssml-offer").hidden = obey || !SSML_TAG.test(text);
  clearMessages();
  keeping.show();
  remember("localStorage", "studio", { text, obey, live, ...panel.state });
}

function onChange() {
  onInput();
  clearTimeout(settling);
  if (byId("live").checked) settling = setTimeout(speak, SETTLE_MS);
}

function restore(saved) {
  if (typeof saved?.text !== "string") return;
  byId("text").value = saved.text;
  byId("obey").checked = saved.obey;
  byId("live").checked = saved.live;
  panel.state = saved;
}

// It runs again for each new token, and the server may by then have other voices.
const start = reporting(async () => {
  const catalogue = await fetchCatalogue();
  const state = panel?.state;
  panel = new Panel(catalogue, onInput, onChange);
  keeping = new Keeping(catalogue, fields);
  if (state) panel.state = state;
  else restore(recall("localStorage", "studio"));
  byId("login").hidden = true;
  byId("studio").hidden = false;
  byId("transport").append(byId("messages"));
  silence();
  onInput();
});

byId("speak").onclick = () => speak();
byId("stop").onclick = stop;
byId("download").onclick = ({ detail: clicks }) => {
  if (!saving && clicks < 2) download();
};
byId("live").onchange = onInput;
byId("text").oninput = byId("obey").onchange = () => {
  silence();
  onInput();
};
byId("login").onsubmit = (event) => {
  event.preventDefault();
  setToken(byId("token").value);
  start();
};
document.onkeydown = (event) => {
  if (event.key === "Escape") stop();
  if (panel && event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    speak();
  }
};
// On a small screen the buttons are fixed to the bottom, and the page must leave them room.
new ResizeObserver(([{ target }]) => {
  document.documentElement.style.setProperty("--transport", `${target.offsetHeight}px`);
}).observe(byId("transport"));
start();
