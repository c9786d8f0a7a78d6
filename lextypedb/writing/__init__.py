"""For writers: discussions, TODOs, literature, topics, and stale pages."""
