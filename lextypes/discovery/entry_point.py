"""What each kind of entry file comes to."""

from dataclasses import dataclass, field
from pathlib import Path

from lextypes.layout import GrammarSettings, LoadStep


@dataclass(frozen=True, slots=True)
class EntryPoint:
    path: Path
    kind: str
    steps: tuple[LoadStep, ...]
    settings: GrammarSettings = field(default_factory=GrammarSettings)
    label_files: tuple[Path, ...] = ()
    version: str = ""


class DeadEndError(Exception):
    """An entry file leads to no grammar. The message says why, with the file as its subject."""
