"""Corpus queries: phrases, token patterns and semantic fingerprints. No Django is imported."""
