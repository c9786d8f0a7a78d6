"""What is to be imported, found on disk but not yet read."""

import re
import unicodedata
from dataclasses import dataclass, replace
from pathlib import Path

from lextypedb.importing.git_source import is_git_url, resolve_source
from lextypedb.runtime.grammar_names import GRAMMAR_NAME, RESERVED_NAMES
from lextypedb.runtime.home import data_home
from lextypes.decoding import codec_name
from lextypes.discovery import find_grammar
from lextypes.errors import LextypedbError
from lextypes.layout import GrammarLayout
from treebank.readers.find import ProfileSearch, find_profiles


@dataclass(frozen=True, slots=True)
class ImportRequest:
    """The arguments of `lextypedb import`."""

    source: str
    name: str | None = None
    treebanks: tuple[str, ...] = ()
    lexdb: str | None = None
    encoding: str | None = None
    unverified: bool = False

    @property
    def codec(self) -> str | None:
        return codec_name(self.encoding) if self.encoding else None

    def again(self, name: str, folder: Path) -> "ImportRequest":
        """The request that reads the same files from any working folder, without fetching."""
        is_dump = self.lexdb and "://" not in self.lexdb
        return replace(
            self,
            source=str(folder if is_git_url(self.source) else Path(self.source).absolute()),
            name=name,
            treebanks=tuple(str(Path(root).absolute()) for root in self.treebanks),
            lexdb=str(Path(str(self.lexdb)).absolute()) if is_dump else self.lexdb,
        )

    def arguments(self) -> list[str]:
        """The options as they would be given on the command line."""
        valued = {"name": self.name, "lexdb": self.lexdb, "encoding": self.encoding}
        return [
            *(f"--{option}={value}" for option, value in valued.items() if value),
            *(f"--treebank={root}" for root in self.treebanks),
            *(["--unverified"] if self.unverified else []),
            self.source,
        ]


@dataclass(frozen=True, slots=True)
class Inputs:
    name: str
    layout: GrammarLayout
    treebank: ProfileSearch
    encoding: str | None


def find_layout(request: ImportRequest) -> GrammarLayout:
    return find_grammar(resolve_source(request.source, data_home() / "clones"), request.codec)


def find_inputs(request: ImportRequest) -> Inputs:
    encoding, layout = request.codec, find_layout(request)
    name = _grammar_name(request.name, layout)
    if request.lexdb:
        from lexicon.lexdb import with_lexdb

        layout = with_lexdb(layout, request.lexdb, encoding)
    metadata, given = layout.metadata, request.treebanks
    treebank = find_profiles(
        layout.folder,
        [Path(root).absolute() for root in given] or metadata.tsdb_roots,
        () if given else metadata.profiles,
        required=bool(given) or "TSDB_ROOTS" in metadata.fields,
        unverified=request.unverified,
        encoding=encoding,
    )
    return Inputs(name, layout, treebank, encoding)


def _grammar_name(given: str | None, layout: GrammarLayout) -> str:
    """The name in addresses: the one given, or else METADATA's or the folder's, made fit."""
    if given is None:
        found = unicodedata.normalize("NFC", layout.metadata.name or layout.folder.name).lower()
        name = re.sub(r"[^\w.+-]+", "-", found).lstrip(".+-")[:64].rstrip("-") or "grammar"
        return f"{name}-grammar" if name in RESERVED_NAMES else name
    name = unicodedata.normalize("NFC", given).lower()
    if not re.fullmatch(GRAMMAR_NAME, name):
        raise LextypedbError(
            f"“{given}” cannot be a grammar's name. Give --name up to 64 letters, digits and "
            "any of . + - _ that start with a letter or digit."
        )
    if name in RESERVED_NAMES:
        raise LextypedbError(f"/{name} is a page of the site itself. Give another --name.")
    return name
