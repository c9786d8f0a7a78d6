"""Writing lexical entries as TDL, in the way that a grammar already does."""
