"""Audio in and out: chunks, WAV files, resampling and playback."""
