"""TODOs on the pages of names, and their board."""
