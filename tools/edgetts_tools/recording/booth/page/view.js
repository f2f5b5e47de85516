// Draws the booth. The script's text only ever goes into text nodes.
export const part = (id) => document.getElementById(id);

const FALL_DB = 0.6;  // for each batch of samples, so that a peak stays long enough to be seen

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export function showLevel(peak) {
  const meter = part("meter");
  meter.value = Math.max(20 * Math.log10(peak + 1e-6), meter.value - FALL_DB);
}

export function showMode(mode) {
  document.body.dataset.mode = mode;
  part("record-label").textContent = mode === "recording" ? "Stop" : "Record";
}

// `reviewed` is the line that Play, Retake and Keep mean: this one, or the one just saved.
export function showLine(state, index, reviewed) {
  const line = state.lines[index];
  const standing = line.isRecorded ? ", recorded" : line.isSkipped ? ", skipped" : "";
  part("place").textContent = `Line ${index + 1} of ${state.lines.length}${standing}`;
  part("line").lang = state.language;
  part("line").textContent = line.text;
  const { faults, takes } = state.lines[reviewed];
  part("faults").replaceChildren(...faults.map(({ kind, message }) => {
    const item = element("li", reviewed === index ? message : `Line ${reviewed + 1}: ${message}`);
    item.dataset.kind = kind;
    return item;
  }));
  part("play").disabled = !takes;
  part("keep").disabled = !faults.length;
}

export function showCoverage(state) {
  part("corpus").textContent = state.corpus;
  const minutes = (state.seconds / 60).toFixed(1);
  part("lines-done").textContent = `${state.recorded} of ${state.lines.length} lines, ${minutes} minutes`;
  part("pairs-done").textContent = `${state.pairs} of the script's ${state.possiblePairs} pairs of sounds`;
  part("lines-bar").value = state.recorded / state.lines.length;
  part("pairs-bar").value = state.pairs / state.possiblePairs;
  part("suggestions").replaceChildren(...state.suggestions.map(([index, pairs], place) => {
    const gain = element("small", pairs ? `new pairs: ${pairs}` : "more of the scarce pairs");
    const key = element("kbd", place + 1);
    const button = element("button", key, " ", element("bdi", state.lines[index].text), " ", gain);
    button.value = index;
    return button;
  }));
}
