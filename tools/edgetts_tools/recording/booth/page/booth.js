// What each key does.
import { address, getState, post } from "./api.js";
import { Microphone } from "./microphone.js";
import * as outbox from "./outbox.js";
import { part, showCoverage, showLevel, showLine, showMode } from "./view.js";

const RETRY_MILLISECONDS = 3000;
const KEYS = {
  " ": "record", p: "play", r: "retake", k: "keep", s: "skip", arrowleft: "previous", arrowright: "next",
};

let state;
let index = 0, reviewed = 0;
let mode = "busy";  // or "ready", or "recording"
const microphone = new Microphone({ level: showLevel, interrupted: () => act(stop, "recording") });

const say = (text) => { part("status").textContent = text; };

function go(to, review = to) {
  [index, reviewed] = [to, review];
  showLine(state, index, reviewed);
}

// The script may have been edited while the booth was stopped, so lines are found by their text.
function accept(newState) {
  const find = (old) => Math.max(newState.lines.findIndex((l) => l.text === state?.lines[old].text), 0);
  const places = [find(index), find(reviewed)];
  state = newState;
  showCoverage(state);
  go(...places);
}

// Returns the first line from `start` that has yet to be read, going round. Skipped ones come last.
function unread(start) {
  const order = state.lines.map((_, step) => (start + step) % state.lines.length);
  const left = order.filter((each) => !state.lines[each].isRecorded);
  return left.find((each) => !state.lines[each].isSkipped) ?? left[0];
}

function moveOn(from) {
  const next = unread(from + 1);
  go(next ?? from, from);
  say(next === undefined
    ? "Every line is recorded. Stop the booth, and run edgetts-tools build."
    : `Line ${from + 1} is saved. P plays it, and R reads it again.`);
}

async function start() {
  part("player").pause();
  if (!microphone.isOpen) {
    try {
      await microphone.open();
    } catch (error) {
      throw new Error(`the microphone did not open (${error.message}): plug it in, and allow this page to use it`);
    }
    part("microphone").textContent = microphone.description;
    say("The microphone is on. Speak, and set its level so that the meter stays green. Space records.");
    return;
  }
  go(index);
  part("faults").replaceChildren();
  microphone.start(state.longestSeconds);
  say("Recording. Space stops.");
  return "recording";
}

async function stop() {
  const wav = microphone.stop();
  if (!wav) return say("Nothing was recorded. Space tries again.");
  say("Checking…");
  await outbox.add(state.identity, state.lines[index].text, wav);
  await send();
  const line = state.lines[index];
  if (!line.faults.length) return moveOn(index);
  const use = line.usesLatest ? "is in use" : "is saved, but not used";
  say(`This take ${use}. Space reads it again, and K keeps it.`);
}

async function send() {
  try {
    accept(await outbox.send() ?? state);
  } catch (error) {
    say(`Takes waiting in this browser: ${outbox.count()}. They will be sent as soon as they can be.`);
    throw error;
  }
}

// It runs beside the keys, so that none is ignored while the booth is away.
async function resend() {
  if (!outbox.count() || mode !== "ready") return;
  try {
    await send();
    part("error").textContent = "";
    if (mode === "ready") say("The waiting takes are saved.");
  } catch (error) {
    showError(error);
  }
}

const step = (by) => () => {
  go((index + by + state.lines.length) % state.lines.length);
  say("");
};

const ACTIONS = {
  record: start,
  retake() {
    go(reviewed);
    return start();
  },
  async play() {
    const { text, takes } = state.lines[reviewed];
    part("player").src = address("take", { text, takes });
    await part("player").play();
  },
  async keep() {
    accept(await post("keep", state.identity, state.lines[reviewed].text));
    moveOn(reviewed);
  },
  async skip() {
    accept(await post("skip", state.identity, state.lines[index].text));
    say(`Line ${index + 1} is skipped.`);
    go(unread(index + 1) ?? index);
  },
  previous: step(-1),
  next: step(1),
};

function showError({ message }) {
  part("error").textContent = `${message[0].toUpperCase()}${message.slice(1)}.`;
}

// One action at a time, and only in the mode that it is meant for. It may return the next mode.
async function act(action, from = "ready") {
  if (mode !== from) return;
  showMode(mode = "busy");
  part("error").textContent = "";
  let next;
  try {
    next = await action();
  } catch (error) {
    showError(error);
  }
  showMode(mode = next ?? (state ? "ready" : "busy"));
}

for (const [id, action] of Object.entries(ACTIONS)) {
  part(id).onclick = () => (id === "record" && mode === "recording" ? act(stop, mode) : act(action));
}
part("suggestions").onclick = ({ target }) => {
  const button = target.closest("button");
  if (button) act(() => go(Number(button.value)));
};
// Space always records, whichever button has the focus. Enter still presses that one.
addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const id = KEYS[event.key.toLowerCase()];
  const button = id ? part(id) : /^[1-9]$/.test(event.key) && part("suggestions").children[event.key - 1];
  if (!button) return;
  event.preventDefault();
  if (!event.repeat || event.key.startsWith("Arrow")) button.click();
});
addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
addEventListener("beforeunload", (event) => {
  if (mode === "recording" || outbox.count()) event.preventDefault();
});
setInterval(resend, RETRY_MILLISECONDS);

act(async () => {
  accept(await getState());
  await outbox.restore(state.identity);
  await send().catch(showError);
  go(unread(0) ?? 0);
  say("Press Space to turn the microphone on.");
}, "busy");
