"""Models that put the readings of a sentence in order, and their training."""
