"""Outside dictionaries, and their links to lexical types."""
