"""The Type Description Language: its syntax, and reading it."""
