from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.reference.parse.items import ParsedItem, parse_one, pending_entries
from lextypedb.web.access import is_logged_in, scope_for
from lextypedb.web.schemas import Paging

router = Router(tags=["parsing"])


class ParseQuery(Paging):
    text: str = Field(description="One sentence")
    pending: bool = Field(False, description="Parse with the pending changes to entries")


class ParsedReading(Schema):
    derivation: str = Field(description="UDF")
    mrs: str = Field(description="SimpleMRS; empty if the grammar has no semantics")
    score: float


class ParsedSentence(Schema):
    text: str
    status: str = Field(description="`parsed`, `no_parse`, `lexical_gap` or `limit`")
    readings: int = Field(description="The total, which `limit` and `offset` page as `results`")
    results: list[ParsedReading] = Field(description="Best first")
    exact: bool = Field(description="False if `readings` is an upper bound")
    unknown: list[str] = Field(description="The words that have no entry")
    message: str = Field(description="Which limit was reached, or what is wrong with the text")
    edges: int
    unifications: int


@router.get("/grammars/{grammar}/parse", response=ParsedSentence)
def parse(request: HttpRequest, grammar: str, query: Query[ParseQuery]) -> ParsedItem:
    """The readings of a sentence. It answers 503 while the parser is busy."""
    scope = scope_for(request, grammar)
    entries = pending_entries(scope) if query.pending else ()
    anonymous = not is_logged_in(request)
    return parse_one(scope.snapshot, query.text, query.window, entries, anonymous=anonymous)
