"""A grammar's glossary: what its abbreviations and the parts of its names mean."""
