"""What all pages and API routes share.

Start at `areas.py`, which says how a feature adds its pages. `routing.py` and `access.py` decide
who may see a grammar, and `failures.py` turns an error into a status and a page.
"""
