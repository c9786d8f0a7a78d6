"""One module for each subcommand, with a Click command named `command`.

`--help` loads them all, so each imports models and heavy libraries inside its function, after
`open_database()`.
"""
