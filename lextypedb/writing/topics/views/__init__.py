"""The pages that show and edit topics."""
