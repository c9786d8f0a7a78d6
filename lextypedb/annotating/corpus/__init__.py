"""Pages about the treebank as a whole: search, profiles, predicates and unresolved tokens."""
