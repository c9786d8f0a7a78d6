"""Parsing for users: the page, its JSON, and what the command and the library call.

`items.py` parses for the command, the JSON and the library, and `inspection.py` for the page. Both
are jobs, which `service/` runs.
"""
