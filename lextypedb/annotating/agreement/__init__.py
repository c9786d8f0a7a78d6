"""The page that compares two annotations of the same items."""
