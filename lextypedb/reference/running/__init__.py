"""From a stored snapshot to the running grammar: its sources, its morphology and its parser.

`sources.py` reads the snapshot. On it stand `morphology.py`, for word forms, and `grammar.py`, for
the kernel. Ask `availability.can_run` first.
"""
