from django.http import HttpRequest
from ninja import Field, Router, Schema

from lextypedb.reference.browse.schemas import ExampleOut
from lextypedb.web.access import scope_for

router = Router(tags=["treebank"])


class RankedType(Schema):
    type: str
    probability: float | None = Field(description="Null if the grammar has no treebank")
    source: str = Field(description="treebank, lexicon, inflection, generic or suggestion")
    tokens: int = Field(description="Of this form with this type in the treebank")
    entries: list[str] = Field(description="The generic entries, for an unknown word")
    examples: list[ExampleOut] = Field(description="The most similar, for the first three types")


class AnalysedWord(Schema):
    form: str
    start: int
    end: int
    known: bool
    candidates: list[RankedType]


class AnalysedSentence(Schema):
    text: str
    segmentation: str = Field(description="spaces, mecab or lexicon")
    ranked: bool
    tokens: list[AnalysedWord]
    multiwords: list[AnalysedWord] = Field(description="Runs of tokens that can be one entry")


@router.get("/grammars/{grammar}/analyse", response=AnalysedSentence)
def analyse_sentence(request: HttpRequest, grammar: str, text: str = "") -> object:
    """Each token's candidate lexical types, best first. This is lookup, and not parsing."""
    from lextypedb.annotating.which_type.analysis import analyse

    return analyse(scope_for(request, grammar), text)
