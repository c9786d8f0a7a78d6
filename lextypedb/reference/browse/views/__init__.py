"""The pages that show what was imported."""
