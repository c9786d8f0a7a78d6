"""Parsing for users: the page, its JSON, and what the command and the library call."""
