"""What commands and pages run on: the data folder, database, workers, indexes and terminal.

`scope.py` says which grammar and snapshot is meant, and nearly all code takes one. Slow results are
kept by `indexes.py` and `records.py`, and `workers.py` runs work in other processes.
"""
