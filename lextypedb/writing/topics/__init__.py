"""Topics: prose on a class of confusable types, with a live table of its members."""
