"""The faults in a grammar's REPP and VPM, as problems that an import can report."""

import operator
import re
from collections.abc import Callable, Iterator

from lextypes.errors import LextypedbError
from lextypes.problems import Problem
from lextypes.run_settings import RunSettings
from parsing.repp_sources import ReppSources
from parsing.semantics.vpm import Vpm

_PLACED = re.compile(r"(?P<file>.+?)(?:, line (?P<line>\d+))?: (?P<cause>.*)", re.S)
_ACTION = "No sentence can be parsed until it is mended."


def run_problems(running: RunSettings, read: Callable[[str], str]) -> Iterator[Problem]:
    """The first fault of each. `read` gives the text of a file, as `GrammarSources.text` does."""
    if repp := ReppSources.of(running, read):
        from parsing.tokens.repp import Preprocessor  # PyDelphin is slow to import.

        try:
            Preprocessor(repp)
        except LextypedbError as error:
            yield _problem("REPP", running.preprocessor, error)
    if file := running.variable_property_mapping:
        try:
            Vpm(read(file), file, operator.eq)
        except LextypedbError as error:
            yield _problem("VPM", file, error)


def _problem(kind: str, file: str, error: LextypedbError) -> Problem:
    """The readers' messages begin with the place, which may be in an included file."""
    line, cause = 0, str(error)
    if placed := _PLACED.fullmatch(cause):
        file, line, cause = placed["file"], int(placed["line"] or 0), placed["cause"]
    message = f"The {kind} is faulty: {cause}"
    return Problem(f"{kind.lower()}-syntax", file, line, message, _ACTION, "warning")
