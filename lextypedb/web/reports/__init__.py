"""The problems and causes of clashes that readers report, and their translation on a page.

`rewording.py` does the work. The other modules only list the wordings for the catalogue.
"""
