"""The one search box: words, names and predicates from the database, and prose from Whoosh."""
