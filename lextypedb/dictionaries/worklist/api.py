from django.http import HttpRequest
from ninja import Query, Router

from lextypedb.dictionaries.worklist.schemas import TextIn, WorklistOut
from lextypedb.web.access import scope_for
from lextypedb.web.schemas import Paging

router = Router(tags=["dictionaries"])


@router.get("/grammars/{grammar}/missing-words/text", response=WorklistOut)
def words_to_add(
    request: HttpRequest, grammar: str, paging: Query[Paging], text: str = ""
) -> object:
    """The words to add for a text, with its coverage; without one, those for the treebank."""
    from lextypedb.dictionaries.worklist.lists import worklist

    return worklist(scope_for(request, grammar), text or None, paging.window)


@router.post("/grammars/{grammar}/missing-words/text", response=WorklistOut)
def words_to_add_for_a_long_text(
    request: HttpRequest, grammar: str, paging: Query[Paging], body: TextIn
) -> object:
    """The same for a text that is too long for an address. It changes nothing."""
    from lextypedb.dictionaries.worklist.lists import worklist

    return worklist(scope_for(request, grammar), body.text, paging.window)
