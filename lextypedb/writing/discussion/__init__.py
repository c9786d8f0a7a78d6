"""Reading and editing what the wiki says about a type, rule or entry."""
