"""From labelled phones to the units of a pack: their costs, pruning and encoding."""
