from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.reference.sentences.analysis import find_analysis
from lextypedb.web.access import scope_for
from lextypes.errors import LextypedbError
from lextypes.translating import translated
from treebank.replay.replayer import Verdict

if TYPE_CHECKING:
    from treebank.drawing.semantics import Encoded

router = Router(tags=["treebank"])


class SentenceChoice(Schema):
    result: int = Field(0, ge=0, description="Which accepted tree; the gold one is 0")
    derive: bool = Field(False, description="Derive `tree` if the profile stores none")


class SentenceToken(Schema):
    form: str
    start: int
    end: int
    entry: str
    type: str | None = Field(description="Null where the lexicon lacks the entry")


class SentenceDecision(Schema):
    state: int
    kind: int
    key: str
    value: str
    start: int
    end: int


class SentenceDetail(Schema):
    profile: str
    id: int
    text: str
    translation: str
    comment: str
    status: str
    wf: int
    readings: int
    annotator: str
    date: str
    previous_id: int | None
    next_id: int | None
    accepted: int = Field(description="How many trees were accepted")
    tokens: list[SentenceToken]
    decisions: list[SentenceDecision]
    derivation: str | None = Field(None, description="UDF, as stored")
    tree: str | None = Field(None, description="The phrase structure tree as an S-expression")
    mrs: str | None = Field(None, description="SimpleMRS, as stored")
    dmrs: str | None = Field(None, description="SimpleDMRS")
    eds: str | None = Field(None, description="Native EDS")
    mrs_json: dict[str, Any] | None = None
    dmrs_json: dict[str, Any] | None = None
    eds_json: dict[str, Any] | None = None
    verdict: Verdict | None = Field(None, description="What replay finds in the tree")
    problems: dict[str, str] = Field(description="For each view that is missing, the reason")
    notes: dict[str, str] = Field(
        description="Why PyDelphin cannot read a view's text back; under `status`, why the status "
        "or the readings may be unknown"
    )


@router.get("/grammars/{grammar}/sentences/{path:profile}/{int:id}", response=SentenceDetail)
def sentence(
    request: HttpRequest, grammar: str, profile: str, id: int, choice: Query[SentenceChoice]
) -> dict[str, object]:
    """One item of a profile, with its tokens, trees and semantics."""
    analysis = find_analysis(scope_for(request, grammar), profile, id, choice.result)
    item = analysis.sentence
    problems: dict[str, str] = {}
    answer = {key: getattr(item, key, None) for key in SentenceDetail.model_fields if key != "tree"}
    answer |= {"accepted": len(item.results), "tokens": analysis.words, "problems": problems}
    reason = analysis.profile.unknown_reason
    answer["notes"] = notes = {"status": translated(reason)} if reason else {}
    if not item.results:
        return answer
    answer["verdict"] = analysis.verdict
    conversions: dict[str, Callable[[], Encoded]] = {
        "mrs": lambda: analysis.semantics.mrs(),
        "dmrs": lambda: analysis.semantics.dmrs().encoded,
        "eds": lambda: analysis.semantics.eds().encoded,
    }
    for view, convert in conversions.items():
        try:
            encoded = convert()
            answer |= {view: encoded.text, f"{view}_json": encoded.data}
            if encoded.unreadable:
                notes[view] = translated(encoded.unreadable)
        except LextypedbError as error:
            problems[view] = str(error)
    result = analysis.result
    try:
        answer["tree"] = analysis.brackets if choice.derive else result.tree or None
    except LextypedbError as error:
        problems["tree"] = str(error)
    return answer | {"derivation": result.derivation, "mrs": result.mrs or None}
