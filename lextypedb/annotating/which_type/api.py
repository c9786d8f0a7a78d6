from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.reference.browse.schemas import ExampleOut
from lextypedb.web.access import is_logged_in, scope_for

router = Router(tags=["treebank"])


class AnalyseQuery(Schema):
    text: str = ""
    fix: list[str] = Field([], description="A word's start, end and type, as in `3-7-v_p_le`")
    seconds: float | None = Field(
        None,
        description="For each of getting a parser, parsing, and reading the forest: 3 unless "
        "given, and at most 15. With 0 the neighbouring words answer alone, at once",
    )


class TypeObstacle(Schema):
    kind: str = Field(description="entry, phrase, root, reading or fixed")
    phrase: str = Field(description="The largest that was built with the word in this type")
    root: str
    path: str = Field(description="Where that phrase clashes with the root")
    values: list[str] = Field(description="The root's and the phrase's")


class RankedType(Schema):
    type: str
    probability: float | None = Field(description="Null if the grammar has no treebank")
    source: str = Field(description="treebank, lexicon, inflection, generic or suggestion")
    tokens: int = Field(description="Of this form with this type in the treebank")
    entries: list[str] = Field(description="The generic entries, for an unknown word")
    examples: list[ExampleOut] = Field(description="The most similar, for the first three types")
    stem: str = Field(description="The entry's word, if the form is inflected")
    rules: list[str] = Field(description="The lexical rules that make the form of the stem")
    by_words: float | None = Field(description="The probability without the parse")
    allowed: bool | None = Field(description="Whether a reading has it; null if that is not known")
    obstacle: TypeObstacle | None = Field(description="Why it is not allowed")


class TypeCue(Schema):
    kind: str = Field(description="neighbour, start, end, word or parse")
    weight: float = Field(description="Log odds for the first type against the second")
    distance: int = Field(description="Of a neighbour; -1 is the word before")
    word: str


class TypeAdvice(Schema):
    note: str = Field(description="The wiki's contrast note on the first two types")
    criteria: dict[str, str]


class AnalysedWord(Schema):
    form: str
    start: int
    end: int
    known: bool
    candidates: list[RankedType]
    share: float | None = Field(description="The probability that the parse takes it as one word")
    fixed: str
    cues: list[TypeCue] = Field(description="The weightiest first")
    advice: TypeAdvice | None


class AnalysedSentence(Schema):
    text: str
    segmentation: str = Field(description="spaces, mecab or lexicon")
    ranked: bool
    tokens: list[AnalysedWord]
    multiwords: list[AnalysedWord] = Field(description="Runs of tokens that can be one entry")
    parsed: bool = Field(description="Whether the parse was used")
    status: str = Field(
        description="parsed; or else no_parse, lexical_gap, conflict, limit, busy, too_long, "
        "not_tried, import_again or error"
    )
    message: str = Field(description="The words without an entry, or the error")


@router.get("/grammars/{grammar}/analyse", response=AnalysedSentence)
def analyse_sentence(request: HttpRequest, grammar: str, query: Query[AnalyseQuery]) -> object:
    """Each token's candidate lexical types, best first. A short sentence is parsed for this."""
    from lextypedb.annotating.which_type.analysis import PARSE_SECONDS, analyse, read_fixes

    scope, anonymous = scope_for(request, grammar), not is_logged_in(request)
    seconds = PARSE_SECONDS if query.seconds is None else query.seconds
    return analyse(scope, query.text, read_fixes(query.fix), seconds, anonymous)
