"""The pages of structures, features and the search by constraint."""
