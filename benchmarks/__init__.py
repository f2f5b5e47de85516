"""A script a question. Run one from the checkout: `python -m benchmarks.sound.joins`."""
