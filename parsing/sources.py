"""All that running a grammar reads, whether it comes from a folder or from a stored snapshot.

Looking up a word loads this module and parses no TDL, so the readers are imported when needed.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from parsing.repp_sources import ReppSources

if TYPE_CHECKING:
    from lexicon.entries import LexicalEntry
    from lextypes.layout import GrammarSettings
    from lextypes.run_settings import RunSettings
    from lextypes.source import Declaration
    from lextypes.structures.system import TypeSystem
    from parsing.loaded_sources import LoadedSources
    from parsing.morphology.lexemes import Lexeme

_USUAL_DAUGHTERS = ("ARGS", "HEAD-DTR", "NON-HEAD-DTR", "DTR")


class GrammarSources(ABC):
    """Each part is read when it is first asked for."""

    def __init__(self, settings: GrammarSettings) -> None:
        self.settings = settings

    @property
    @abstractmethod
    def system(self) -> TypeSystem: ...

    @abstractmethod
    def instances(self, status: str) -> Mapping[str, Declaration]:
        """Those of a status such as `rule` or `token-mapping-rule`, in the order of the files.

        Roots have the status "". For entries, see `entry` and `generic_entries`.
        """

    @abstractmethod
    def entry(self, name: str) -> LexicalEntry | None:
        """The entry of this name, be it generic or not."""

    @abstractmethod
    def entries_starting(self, words: Iterable[str]) -> list[LexicalEntry]:
        """The entries whose orthography begins with one of these strings, under `fold_word`.

        `ad` finds both `< "ad" >` and `< "ad", "hoc" >`. Generic entries are left out.
        """

    @abstractmethod
    def lexemes(self, words: Iterable[str]) -> list[Lexeme]:
        """The entries whose whole word is one of these, under `fold_word`. No TDL is parsed."""

    @abstractmethod
    def generic_entries(self) -> list[LexicalEntry]: ...

    @abstractmethod
    def entry_names(self) -> list[str]:
        """Of all entries, the generic ones too."""

    @abstractmethod
    def text(self, file: str) -> str:
        """A file that `running` names; empty if it could not be read."""

    def lexical_rule_texts(self) -> dict[str, str]:
        """The definition of each lexical rule, as written."""
        return {name: own.statements[0].text for name, own in self.instances("lex-rule").items()}

    @property
    def running(self) -> RunSettings:
        return self.settings.running

    @cached_property
    def roots(self) -> dict[str, Declaration]:
        """The configured root conditions, or with none, the instances that are named as such."""
        others = self.instances("")
        names = self.settings.roots or [name for name in others if "root" in name]
        return {name: others[name] for name in names if name in others}

    @property
    def deleted_daughters(self) -> tuple[str, ...]:
        return self.settings.deleted_daughters or _USUAL_DAUGHTERS

    @property
    def maps_tokens(self) -> bool:
        """Whether tokens are feature structures. Only an ACE config has a key that says so."""
        return self.running.token_mapping or bool(self.instances("token-mapping-rule"))

    @property
    def vpm(self) -> str:
        return self.text(self.running.variable_property_mapping)

    @property
    def tagger_model(self) -> str:
        return self.text(self.running.tagger_model)

    @cached_property
    def repp(self) -> ReppSources | None:
        return ReppSources.of(self.running, self.text)


def sources_from_folder(path: Path | str, encoding: str | None = None) -> LoadedSources:
    """Reads the grammar in a folder, or the one that an entry file loads."""
    from lextypes.discovery import find_grammar
    from lextypes.loading import load_grammar
    from lextypes.run_files import with_run_files
    from parsing.loaded_sources import LoadedSources

    grammar = load_grammar(find_grammar(Path(path), encoding), encoding)
    return LoadedSources(with_run_files(grammar, encoding))
