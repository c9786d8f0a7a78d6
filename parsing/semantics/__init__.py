"""Reading the MRS off a sign.

Start at `mrs.py`. `spans.py` adds the characters of each relation, and `vpm.py` maps variables.
"""
