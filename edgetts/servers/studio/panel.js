// The controls that shape the voice. A persona only sets them, so they always show the truth.

import { ignoreScrolling } from "./touch.js";

// control: [label, step, unit, the low end, the high end]
const SLIDERS = {
  rate: ["Rate", 0.05, "×", "slow", "fast"],
  pitch: ["Pitch", 0.5, " semitones", "low", "high"],
  pitch_range: ["Pitch range", 0.05, "×", "monotone", "lively"],
  tension: ["Tension", 0.05, "", "lax", "pressed"],
  breathiness: ["Breathiness", 0.1, "×", "clear", "whisper"],
  volume: ["Volume", 0.05, "×", "silent", "loud"],
  timbre: ["Timbre", 0.01, "×", "large", "small"],
};
const TIMBRE_RANGE = { min: 0.5, max: 2, default: 1 };

const byId = (id) => document.getElementById(id);

// A list of nodes is too long to show.
const timbreLabel = (name) => (name.includes(":") ? "custom" : name || "none");

function offer(select, names, labelOf = String) {
  select.replaceChildren(...names.map((name) => new Option(labelOf(name), name)));
}

function choose(select, name) {
  select.selectedIndex = Math.max([...select.options].findIndex(({ value }) => value === name), 0);
}

export class Panel {
  #catalogue;
  #ranges;
  #values = {};
  #wanted = {}; // the speaker and style, which outlast a voice that lacks them
  #onInput;

  // `onInput` follows every movement, and `onChange` each finished one.
  constructor(catalogue, onInput, onChange) {
    this.#catalogue = catalogue;
    this.#ranges = { ...catalogue.controls, timbre: TIMBRE_RANGE };
    this.#onInput = onInput;
    offer(byId("voice"), catalogue.voices.map((voice) => voice.name));
    offer(byId("persona"), catalogue.personas.map((persona) => persona.name));
    byId("sliders").replaceChildren(...Object.keys(SLIDERS).map((name) => this.#slider(name)));
    byId("voice").onchange = () => this.#offerSpeakers();
    for (const name of ["speaker", "style"]) {
      byId(name).onchange = ({ target }) => (this.#wanted[name] = target.value);
    }
    byId("persona").onchange = () => this.#loadPersona();
    byId("named-timbre").onchange = ({ target }) => this.#set("timbre", target.value || 1);
    byId("shaping").onchange = ({ target }) => target.id === "live" || onChange();
    byId("reset").onclick = () => {
      byId("persona").selectedIndex = 0;
      this.#loadPersona();
      onChange();
    };
    this.#loadPersona();
  }

  get state() {
    const settings = { ...this.#values, ...this.#wanted };
    return { voice: this.voice.name, persona: byId("persona").value, settings };
  }

  set state({ voice, persona, settings }) {
    choose(byId("voice"), voice);
    choose(byId("persona"), persona);
    this.#load(settings);
  }

  get voice() {
    return this.#catalogue.voices[byId("voice").selectedIndex];
  }

  // The fields of a request, less those that are at their default.
  get fields() {
    const fields = { voice: this.voice.name };
    for (const name of ["speaker", "style"]) {
      if (byId(name).selectedIndex > 0) fields[name] = byId(name).value;
    }
    for (const [name, value] of Object.entries(this.#values)) {
      if (value !== this.#ranges[name].default) fields[name] = value;
    }
    return fields;
  }

  #slider(name) {
    const [label, step, , low, high] = SLIDERS[name];
    const { min, max } = this.#ranges[name];
    const row = byId("slider").content.cloneNode(true);
    Object.assign(row.querySelector("label"), { textContent: label, htmlFor: name });
    row.querySelector(".low").textContent = low;
    row.querySelector(".high").textContent = high;
    const input = Object.assign(row.querySelector("input"), { id: name, min, max, step });
    const onMove = () => {
      this.#set(name, input.valueAsNumber);
      this.#onInput();
    };
    ignoreScrolling(input, onMove, () => this.#set(name, this.#values[name]));
    return row;
  }

  #set(name, value) {
    this.#values[name] = value;
    const isNumber = typeof value === "number";
    const shown = isNumber ? value + SLIDERS[name][2] : timbreLabel(value);
    const input = byId(name);
    input.value = isNumber ? value : this.#ranges[name].default;
    input.setAttribute("aria-valuetext", shown);
    input.parentNode.querySelector(".value").textContent = shown;
    if (name === "timbre") byId("named-timbre").value = isNumber ? "" : value;
  }

  #offerSpeakers() {
    for (const name of ["speaker", "style"]) {
      const names = this.voice[`${name}s`];
      offer(byId(name), names);
      choose(byId(name), this.#wanted[name]);
      byId(name).parentNode.hidden = names.length < 2;
    }
  }

  #loadPersona() {
    this.#load(this.#catalogue.personas[byId("persona").selectedIndex].settings);
  }

  #load(given) {
    const settings = { ...given };
    if (Array.isArray(settings.timbre)) {
      settings.timbre = settings.timbre.map((node) => node.join(":")).join(",") || 1;
    }
    const own = typeof settings.timbre === "string" ? [settings.timbre] : [];
    offer(byId("named-timbre"), [...new Set(["", ...this.#catalogue.timbres, ...own])], timbreLabel);
    for (const name in SLIDERS) this.#set(name, settings[name] ?? this.#ranges[name].default);
    this.#wanted = { speaker: settings.speaker, style: settings.style };
    this.#offerSpeakers();
  }
}
