"""The pages of snapshots and their diffs."""
