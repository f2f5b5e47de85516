"""Written forms to words. `walk.py` hands each atom to the `dispatch.py` for its kind."""
