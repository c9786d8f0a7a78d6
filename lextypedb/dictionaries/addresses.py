from crosslinks.verdicts import LinkKey
from lextypedb.web.scope import WebScope


def link_url(scope: WebScope, key: LinkKey) -> str:
    return scope.url("link", {"type": key.type, "dictionary": key.dictionary, "pos": key.pos})
