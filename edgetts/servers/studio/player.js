// Plays speech as it arrives, and reports its events as they are heard.

import { speechLines } from "./api.js";
import { showWarning } from "./messages.js";

const LEAD_SECONDS = 0.08;
const MOST_AHEAD_SECONDS = 10;
const FULL_SCALE = 32768;

const sleep = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

let sharedContext = null;

// At any other rate each piece would be resampled alone, and the seams would click.
function contextAt(sampleRate) {
  if (sharedContext?.sampleRate !== sampleRate) {
    sharedContext?.close();
    sharedContext = new AudioContext({ sampleRate });
  }
  sharedContext.resume();
  return sharedContext;
}

export class Playback {
  #abort = new AbortController();
  #context;
  #output;
  #onEvent;
  #nextFrame = 0;
  #untimed = [];
  #timed = [];

  // Browsers allow sound only if this is called from a click or a key press.
  constructor(sampleRate, onEvent) {
    this.#context = contextAt(sampleRate);
    this.#output = new GainNode(this.#context);
    this.#output.connect(this.#context.destination);
    this.#onEvent = onEvent;
  }

  // Resolves once the speech has been heard or stopped.
  async play(fields) {
    const { signal } = this.#abort;
    this.#reportHeard();
    try {
      for await (const line of speechLines(fields, signal)) {
        if (line.kind === "warning") showWarning(line.message);
        if (line.kind === "audio") this.#schedule(line);
        else if (line.kind === "word" || line.kind === "viseme") this.#untimed.push(line);
        await this.#untilAhead(MOST_AHEAD_SECONDS);
        if (signal.aborted) return;
      }
      await this.#untilAhead(-this.#latency);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.stop();
    }
  }

  stop() {
    this.#abort.abort();
    this.#output.disconnect();
  }

  get #latency() {
    return this.#context.outputLatency || 0;
  }

  async #untilAhead(seconds) {
    const context = this.#context;
    const ahead = () => this.#nextFrame / context.sampleRate - context.currentTime;
    while (!this.#abort.signal.aborted && ahead() > seconds) await sleep(0.05);
  }

  #schedule({ samples, sample }) {
    const context = this.#context;
    const rate = context.sampleRate;
    const buffer = context.createBuffer(1, samples.length, rate);
    buffer.copyToChannel(Float32Array.from(samples, (value) => value / FULL_SCALE), 0);
    if (this.#nextFrame <= context.currentTime * rate) {
      this.#nextFrame = Math.ceil((context.currentTime + LEAD_SECONDS) * rate);
    }
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(this.#output);
    source.start(this.#nextFrame / rate);
    for (const event of this.#untimed.splice(0)) {
      this.#timed.push({ event, time: (this.#nextFrame + event.sample - sample) / rate });
    }
    this.#nextFrame += samples.length;
  }

  #reportHeard() {
    if (this.#abort.signal.aborted) return;
    const now = this.#context.currentTime - this.#latency;
    while (this.#timed[0]?.time <= now) this.#onEvent(this.#timed.shift().event);
    requestAnimationFrame(() => this.#reportHeard());
  }
}
