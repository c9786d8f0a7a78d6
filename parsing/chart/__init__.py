"""Bottom-up chart parsing, in which edges that behave alike are packed into one.

Start at `chart.py`. `slots.py` prepares the rules, and `packing.py` merges the edges of a span.
`rule_index.py` and `learning.py` only save unifications that would fail.
"""
