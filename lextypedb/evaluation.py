"""The tasks of `lextypedb evaluate`, each of which predicts lexical types for held-out data."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field

from crosslinks.suggestions.evaluation import evaluate_suggestions
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot


class NothingToEvaluateError(LextypedbError):
    """A task lacks its data. The message says how to supply it."""


@dataclass(frozen=True, slots=True)
class Trial:
    snapshot: Snapshot


@dataclass(frozen=True, slots=True)
class Score:
    """Accuracies from 0 to 1. The baseline always guesses the most frequent types."""

    top1: float
    top3: float
    baseline: float
    baseline_top3: float
    method: str
    """What was held out, as a sentence."""
    details: Mapping[str, object] = field(default_factory=dict)

    def as_json(self) -> dict[str, object]:
        fields = asdict(self)
        details = fields.pop("details")
        return {**fields, **details}


def _suggest(trial: Trial) -> Score:
    found = evaluate_suggestions(trial.snapshot)
    if found is None:
        raise NothingToEvaluateError(
            "no dictionary knows enough of its words. Add one with: lextypedb dictionary add"
        )
    return Score(
        *(found.top1, found.top3, found.baseline, found.baseline_top3),
        method=f"{found.hidden_words:,} words hidden and {found.training_words:,} learnt from, "
        f"with {', '.join(found.dictionaries)}.",
        details={"hidden_words": found.hidden_words, "dictionaries": found.dictionaries},
    )


TASKS: dict[str, Callable[[Trial], Score]] = {"suggest": _suggest}
