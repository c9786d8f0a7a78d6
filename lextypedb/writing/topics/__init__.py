"""Topics: prose on a class of confusable types, with a live table of its members.

Start at `topic.py`. `selection.py` reads the lines that select members, and `membership.py` applies
them to a snapshot.
"""
