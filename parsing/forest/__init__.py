"""The readings of a sentence in packed form, and the ways to get at them."""
