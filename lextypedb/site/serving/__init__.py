"""Running the site from the command line.

`server.py` answers requests, and `watch.py` imports a grammar again when it is saved.
"""
