"""Profiles, sentences, trees and semantics, and the questions asked of them.

Start at `queries`, which pages and commands call. An import goes from `readers` through
`packing.py` and `counting.py` into `models`. `search`, `tagging`, `replay`, `agreement` and
`drawing` hold the algorithms behind the queries.
"""
