"""The pages and downloads of dictionaries and their links."""
