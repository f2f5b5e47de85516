// Records the microphone's own samples. MediaRecorder would compress them.
const UNPROCESSED = { noiseSuppression: false, autoGainControl: false, echoCancellation: false };

export class Microphone {
  #context; #track; #batches = null; #room = 0;

  // `listener` has level(peak), and interrupted() for a take that cannot go on.
  constructor(listener) {
    this.listener = listener;
  }

  get isOpen() {
    return this.#track?.readyState === "live";
  }

  get description() {
    const settings = this.#track.getSettings();
    const isProcessed = Object.keys(UNPROCESSED).some((name) => settings[name]);
    return `${this.#track.label}, ${this.#context.sampleRate} Hz. ` + (isProcessed
      ? "This browser will not turn its sound processing off: try another."
      : "Noise suppression, gain control and echo cancellation are off.");
  }

  async open() {
    const stream = await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED });
    await this.#context?.close();
    this.#context = new AudioContext();
    await this.#context.audioWorklet.addModule("capture.js");
    // Mixing down, and not taking the first channel, serves a microphone in either socket.
    const capture = new AudioWorkletNode(this.#context, "capture", {
      numberOfOutputs: 0, channelCount: 1, channelCountMode: "explicit",
    });
    capture.port.onmessage = ({ data }) => this.#receive(data);
    this.#context.createMediaStreamSource(stream).connect(capture);
    await this.#context.resume();
    [this.#track] = stream.getAudioTracks();
    this.#track.onended = () => this.#batches && this.listener.interrupted();
  }

  start(longestSeconds) {
    this.#batches = [];
    this.#room = longestSeconds * this.#context.sampleRate;
  }

  // Returns a WAV file, or null if no sound has come yet.
  stop() {
    const batches = this.#batches;
    this.#batches = null;
    return batches.length ? wavFile(batches, this.#context.sampleRate) : null;
  }

  #receive(samples) {
    this.listener.level(samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0));
    if (!this.#batches) return;
    this.#room -= samples.length;
    if (this.#room < 0) return this.listener.interrupted();
    this.#batches.push(Int16Array.from(samples, (sample) =>
      Math.max(-32768, Math.min(32767, Math.round(32768 * sample)))));
  }
}

function wavFile(batches, rate) {
  const bytes = batches.reduce((sum, batch) => sum + batch.byteLength, 0);
  const [long, short] = [Uint32Array, Uint16Array].map((type) => (...values) => type.from(values));
  const format = [long(16), short(1, 1), long(rate, 2 * rate), short(2, 16)];  // PCM, mono, 16 bits
  const head = ["RIFF", long(36 + bytes), "WAVEfmt ", ...format, "data", long(bytes)];
  return new Blob([...head, ...batches], { type: "audio/wav" });
}
