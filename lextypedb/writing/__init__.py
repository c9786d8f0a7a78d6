"""For writers: discussions, examples, the glossary, TODOs, literature, topics, stale pages."""
