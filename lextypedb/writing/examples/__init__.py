"""The examples of docstrings and the wiki, run as tests of the grammar."""
