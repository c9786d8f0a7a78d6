"""Keeping the wiki in step with the grammar: stale pages, orphans and dead links."""
