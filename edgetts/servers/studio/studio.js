// Connects the page's parts.

import { fetchCatalogue, fetchWav, setToken } from "./api.js";
import { Panel } from "./panel.js";
import { Playback } from "./player.js";
import * as recipes from "./recipes.js";
import { showEvent, showText } from "./stage.js";

const RECIPE_HINTS = {
  command: "For a POSIX shell.",
  persona: "Add it to ~/.config/edgetts/settings/personas.toml.",
  ssml: "Speak it with --ssml.",
};
// Arrow keys move a slider in many small steps, of which only the last should be spoken.
const SETTLE_MS = 150;

const byId = (id) => document.getElementById(id);
const fields = () => ({ text: byId("text").value, ...panel.fields });
let panel = null;
let playback = null;
let settling = 0;

function reporting(action) {
  return async () => {
    byId("problem").textContent = "";
    try {
      await action();
    } catch (error) {
      byId("problem").textContent = `Sorry, ${error.message}.`;
    }
  };
}

function stop() {
  clearTimeout(settling);
  playback?.stop();
  playback = null;
  showText(byId("text").value);
}

const speak = reporting(async () => {
  stop();
  const own = (playback = new Playback(panel.voice.sample_rate, showEvent));
  try {
    await own.play(fields());
  } finally {
    if (playback === own) showText(byId("text").value);
  }
});

const download = reporting(async () => {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await fetchWav(fields()));
  link.download = "speech.wav";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
});

function showRecipe() {
  const kind = byId("recipe-kind").querySelector(":checked").value;
  byId("recipe").value = recipes[kind](fields());
  byId("recipe-hint").textContent = RECIPE_HINTS[kind];
}

async function copyRecipe() {
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(byId("recipe").value);
  } catch {
    // Over plain HTTP, only pages on localhost have that API.
    byId("recipe").select();
    isCopied = document.execCommand("copy");
  }
  byId("recipe-hint").textContent = isCopied ? "Copied." : "It is selected: copy it by hand.";
}

function onChange() {
  showRecipe();
  clearTimeout(settling);
  if (byId("live").checked) settling = setTimeout(speak, SETTLE_MS);
}

const start = reporting(async () => {
  try {
    panel = new Panel(await fetchCatalogue(), showRecipe, onChange);
  } catch (error) {
    if (error.code !== "unauthorized") throw error;
    byId("login").hidden = false;
    byId("token").select();
    if (byId("token").value) throw new Error("that token is wrong: try again");
    return;
  }
  byId("login").hidden = true;
  byId("studio").hidden = false;
  stop();
  showRecipe();
});

byId("speak").onclick = speak;
byId("stop").onclick = stop;
byId("download").onclick = download;
byId("copy").onclick = copyRecipe;
byId("recipe-kind").onchange = showRecipe;
byId("text").oninput = () => {
  stop();
  showRecipe();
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
start();
