"""Signal processing: filters, FFTs, noise and vectors."""
