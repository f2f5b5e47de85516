// Runs on the audio thread, and hands the microphone's samples to the page in batches.
const BATCH_SAMPLES = 1024;

registerProcessor("capture", class extends AudioWorkletProcessor {
  batch = new Float32Array(BATCH_SAMPLES);
  filled = 0;

  process([channels]) {
    for (const sample of channels[0] ?? []) {
      this.batch[this.filled++] = sample;
      if (this.filled === BATCH_SAMPLES) {
        this.port.postMessage(this.batch);
        this.filled = 0;
      }
    }
    return true;
  }
});
