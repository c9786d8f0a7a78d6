"""The pages of expanded structures and of features, and the search by constraint."""
