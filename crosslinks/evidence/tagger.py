"""MeCab with a dictionary's own compiled files, or with those of its installed package."""

import functools
import os
import re
import shlex
import threading
from collections.abc import Collection
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from crosslinks.readers.installed import KNOWN, places_of
from crosslinks.readers.mecab import FieldLayout, choose_layout, pos_name, split_fields
from lextypes.spelling import is_unspaced

_COMPILED = ("sys.dic", "unk.dic", "matrix.bin", "char.bin", "dicrc")
# A part of speech that only the one dictionary has.
_SIGNATURES = {
    "名詞-サ変接続": "ipadic",
    "名詞-サ変名詞": "juman",
    "名詞-普通名詞-サ変可能": "unidic",
    "NNG": "ko-dic",
}
_FORMATS = ("mecab-dic", "mecab-csv", "sexp")
_UNSAFE = re.compile("[\0-\x1f\ud800-\udfff]")
_GAP = re.compile(r"(?<=\S)\s+(?=\S)")


@dataclass(frozen=True, slots=True)
class TaggedWord:
    start: int
    end: int
    pos: str
    lemma: str
    """The word as it stands, where the dictionary lacks it."""


@dataclass(frozen=True, slots=True)
class TaggerFiles:
    folder: Path
    layout: str


def tagger_files(source: str, format_name: str, parts: Collection[str]) -> TaggerFiles | None:
    """None if the dictionary is not MeCab's, or MeCab or the compiled files are not installed."""
    layout = next((name for pos, name in _SIGNATURES.items() if pos in parts), None)
    if format_name not in _FORMATS or layout is None:
        return None
    return _compiled(layout, [Path(source), Path(source, "dicdir")])


def installed_tagger(layout: str) -> "MecabTagger | None":
    files = _compiled(layout, [])
    return open_tagger(files) if files else None


def _compiled(layout: str, own: list[Path]) -> TaggerFiles | None:
    installed = places_of(KNOWN[layout]) if layout in KNOWN else []
    for place in own + installed if find_spec("fugashi") else ():
        folder = place.parent if place.name == "sys.dic" else place
        if all(os.access(folder / name, os.R_OK) for name in _COMPILED) and _is_utf8(folder):
            return TaggerFiles(folder, layout)
    return None


def _is_utf8(folder: Path) -> bool:
    with (folder / "sys.dic").open("rb") as file:
        return file.read(72)[40:].lower().startswith((b"utf8", b"utf-8"))


@functools.lru_cache(maxsize=4)
def open_tagger(files: TaggerFiles) -> "MecabTagger | None":
    """None if MeCab refuses the files."""
    try:
        return MecabTagger(files)
    except RuntimeError:
        return None


class MecabTagger:
    def __init__(self, files: TaggerFiles) -> None:
        import fugashi

        self.name = files.layout
        arguments = ["-r", os.devnull, "-d", files.folder.as_posix()]
        self._mecab = fugashi.GenericTagger(shlex.join(arguments))
        self._layout: FieldLayout = choose_layout([], files.layout, "")
        self._running = threading.Lock()

    def words(self, text: str) -> list[TaggedWord]:
        """With their places in the text. Spaces that a treebank put between words are ignored."""
        text = _UNSAFE.sub(" ", text)
        gaps = {
            place
            for gap in _GAP.finditer(text)
            if is_unspaced(text[gap.start() - 1] + text[gap.end()])
            for place in range(*gap.span())
        }
        places = [place for place in range(len(text)) if place not in gaps]
        joined = "".join([text[place] for place in places])
        try:
            with self._running:
                nodes = [(n.surface, n.feature_raw) for n in self._mecab(joined)]
        except UnicodeDecodeError:
            # Juman has a few damaged entries.
            return []
        words, end, layout = [], 0, self._layout
        for surface, raw in nodes:
            start = joined.find(surface, end)
            if start < 0 or not surface:
                continue
            end, features = start + len(surface), split_fields(raw)
            base = features[layout.base] if len(features) > layout.base else "*"
            pos = pos_name(tuple(features[: layout.levels])).partition("+")[0]
            lemma = surface if base == "*" else base
            words.append(TaggedWord(places[start], places[end - 1] + 1, pos, lemma))
        return words
