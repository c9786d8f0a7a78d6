"""The problems and causes of clashes that readers report, and their translation on a page."""
