"""Health checks of a grammar: their command, their pages and their baseline.

`health` in `report.py` runs the checks of `checks/`. `findings.py` says what a check is, and
`examination.py` works out what several of them need.
"""
