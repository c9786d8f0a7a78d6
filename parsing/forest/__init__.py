"""The readings of a sentence in packed form, and the ways to get at them.

Start at `readings.py`, which callers use. `nodes.py` makes the forest of a chart, and
`unpacking.py` takes trees out of it.
"""
