"""Reading and editing what the wiki says about a type, rule or entry.

The storage is in `wiki.discussion`. `sections.py` has what a page shows, and `prose.py` turns any
wiki text into HTML.
"""
