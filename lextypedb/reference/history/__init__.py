"""History, diffs, reverts, recent changes and feeds, for documents of every kind."""
