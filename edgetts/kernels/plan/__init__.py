"""Plans a phrase: predicts its prosody, then selects and shapes its units."""
