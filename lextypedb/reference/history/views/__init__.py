"""The pages of history and recent changes, and their feed."""
