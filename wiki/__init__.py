"""What people write: discussion, TODOs, literature, topics, verdicts and accounts."""
