"""The snapshots of a grammar: listing, comparing, switching and pruning them."""
