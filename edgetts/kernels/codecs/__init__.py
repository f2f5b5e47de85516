"""The decoders, a folder each. `dispatch.py` lists what each provides."""
