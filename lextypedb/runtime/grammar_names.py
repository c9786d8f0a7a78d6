"""What a grammar can be named. The name is the first part of its addresses."""

GRAMMAR_NAME = r"\w[\w.+-]{0,63}"
RESERVED_NAMES = frozenset(
    {
        *("account", "admin", "api", "dictionaries", "healthz", "login", "logout"),
        *("recent-changes", "recent-changes.atom", "search", "static"),
        *("grammar.html", "ltypes.html", "rules.html", "sent", "type"),
    }
)
"""The first parts of the site's own addresses, which no grammar can be named."""
