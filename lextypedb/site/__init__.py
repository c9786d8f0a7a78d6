"""The site as a whole: accounts, search, the manual, publishing, LTDB's addresses, and serving."""
