"""The dictionary hub: links and their review, lookup across lexicons, and suggestions."""
