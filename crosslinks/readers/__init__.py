"""One module for each dictionary format; `formats` detects them and reads through them."""
