"""How far two annotations of the same items agree, and where they differ."""
