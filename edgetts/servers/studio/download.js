// Saves a speech as a WAV file. It is put together here, since a streamed WAV can say neither
// how long it is nor why it failed.

import { speechLines } from "./api.js";
import { showWarning } from "./messages.js";

const HEADER_BYTES = 44;

export async function saveWav(fields, signal) {
  const pieces = [];
  let sampleRate = 0;
  for await (const line of speechLines(fields, signal)) {
    if (line.kind === "start") sampleRate = line.sample_rate;
    if (line.kind === "audio") pieces.push(line.samples);
    if (line.kind === "warning") showWarning(line.message);
  }
  const samples = new Blob(pieces);
  const file = new Blob([wavHeader(sampleRate, samples.size), samples], { type: "audio/wav" });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = "speech.wav";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function wavHeader(sampleRate, size) {
  const name = (letters) => new TextEncoder().encode(letters);
  const [pcm, mono, sampleBytes, sampleBits] = [1, 1, 2, 16];
  return new Blob([
    name("RIFF"), Uint32Array.of(HEADER_BYTES - 8 + size), name("WAVE"),
    name("fmt "), Uint32Array.of(16), Uint16Array.of(pcm, mono),
    Uint32Array.of(sampleRate, sampleBytes * sampleRate), Uint16Array.of(sampleBytes, sampleBits),
    name("data"), Uint32Array.of(size),
  ]);
}
