"""The site as a whole: accounts, search, publishing, LTDB's addresses, and serving."""
