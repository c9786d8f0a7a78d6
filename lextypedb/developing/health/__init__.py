"""Health checks of a grammar: their command, their pages and their baseline."""
