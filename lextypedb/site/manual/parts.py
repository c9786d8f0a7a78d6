"""Which page of the manual explains each page of the site."""

from lextypedb.web.addresses import address

BY_AREA = {
    "annotating.agreement": "agreement",
    "annotating.comparing": "annotators",
    "annotating.consistency": "annotators",
    "annotating.corpus": "corpus-search",
    "annotating.which_type": "annotators",
    "developing.entry_editing": "patches",
    "developing.health": "health",
    "developing.replay": "replay",
    "developing.snapshots": "snapshots",
    "dictionaries": "lexicographers",
    "reference.browse": "developers",
    "reference.history": "wiki",
    "reference.parse": "parsing",
    "reference.sentences": "sentences",
    "reference.structures": "structures",
    "site.accounts": "accounts",
    "site.search": "search",
    "writing.examples": "examples",
    "writing.topics": "topics",
    "writing": "wiki",
}
"""The first package that holds the page's view counts."""
BY_ROUTE = {
    "home": "tutorial",
    "overview": "tutorial",
    "lookup": "annotators",
    "confusable": "annotators",
    "shared-words": "annotators",
    "examples": "sentences",
    "problems": "inputs",
}
"""The pages that differ from the rest of their area."""


def part_address(route: str, module: str) -> str | None:
    """Returns the address of the manual's page for a route and the module of its view."""
    by_area = (page for area, page in BY_AREA.items() if module.startswith(f"lextypedb.{area}."))
    name = BY_ROUTE.get(route) or next(by_area, None)
    return address("manual-page", name=name) if name else None
