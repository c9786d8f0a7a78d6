"""Models that put the readings of a sentence in order, and their training.

Start at `quick.py`, which counts gold trees. `trained.py` builds on it. The `Scorer` and `Reranker`
that they implement are defined in `parsing.forest`.
"""
