"""The encoders, a folder each. `base.py` says what each provides."""
