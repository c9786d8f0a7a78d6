"""Adding and removing dictionaries, one process at a time."""

from contextlib import AbstractContextManager

from crosslinks.models import Dictionary
from crosslinks.readers.records import Provenance
from crosslinks.store import DictionaryRequest, add_dictionary, remove_dictionary
from lextypedb.runtime.home import shipped
from lextypedb.runtime.locks import exclusive
from lextypedb.runtime.terminal import Progress

_STEPS = 3


def add_in_turn(request: DictionaryRequest, progress: Progress = lambda *_: None) -> Dictionary:
    steps = iter(range(_STEPS))
    with _turn(progress):
        return add_dictionary(request, lambda step: progress(step, next(steps), _STEPS))


def add_sample_dictionary() -> Dictionary:
    provenance = Provenance("Sample dictionary", "ja", "MIT", "Model-written for lextypedb")
    path = shipped("fixtures") / "sample-dictionary"
    return add_in_turn(DictionaryRequest("sample", path, provenance=provenance))


def remove_in_turn(name: str, progress: Progress = lambda *_: None) -> None:
    with _turn(progress):
        remove_dictionary(name)


def _turn(progress: Progress) -> AbstractContextManager[None]:
    return exclusive("dictionary", lambda: progress("Waiting for another dictionary", 0, 1))
