"""Dictionaries: links and their review, lookup across lexicons, suggestions and the worklist."""
