"""From a stored snapshot to the running grammar: its sources, its morphology and its parser."""
