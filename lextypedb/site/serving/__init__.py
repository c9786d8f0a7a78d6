"""Running the site from the command line."""
