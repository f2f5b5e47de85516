"""From a microphone, or one long recording, to a corpus."""
