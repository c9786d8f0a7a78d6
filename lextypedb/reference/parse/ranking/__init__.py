"""A snapshot's models of parse selection: what they learn from, where they are kept, how good."""
