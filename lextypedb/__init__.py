"""The site: settings, command line, import pipeline, pages and API."""

__version__ = "0.1.0"
