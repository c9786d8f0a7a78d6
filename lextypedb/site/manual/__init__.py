"""The pages of `docs/`, served as part of the site."""
