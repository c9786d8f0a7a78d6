from textwrap import dedent

import pytest

from crosslinks.readers.formats import read_dictionary
from crosslinks.readers.records import Provenance, ReadOptions
from crosslinks.store import DictionaryRequest, add_dictionary

TYPES = """\
content-lex := word.
noun-lex := content-lex.
verbal-noun-lex := content-lex.
verb-lex := content-lex.
particle-lex := word.
ga-lex := particle-lex.
wo-ni-lex := particle-lex.
"""
WORDS = {
    "noun-lex": "犬 猫 山 川 走り",
    "verbal-noun-lex": "勉強 散歩 料理",
    "verb-lex": "走る 読む 食べる",
    "ga-lex": "が",
    "wo-ni-lex": "を に",
}
FINE = {
    "名詞-一般": "犬 猫 山 川 海 空",
    "名詞-サ変接続": "勉強 散歩 料理 報告",
    "動詞": "走る 読む 食べる 眠る 走り",
    "助詞": "が を に へ",
}
COARSE = {"n": "犬 猫 山 川 海 勉強 散歩 料理", "vs": "勉強 散歩 料理 報告", "v": "走る 読む 走り"}
READINGS = {"猫": "ネコ,cat", "海": "うみ,sea"}


def lexicon_of(words):
    return "\n".join(
        f'{name[0]}{len(name)}_{number} := {name} & [ STEM < "{word}" >, '
        f'SYNSEM.LOCAL.CONT.PRED "_w{number}_{name[0]}_1_rel" ].'
        for name, own in words.items()
        for number, word in enumerate(own.split(), 1)
    )


@pytest.fixture
def read(tmp_path):
    """Writes a file and reads it as a dictionary."""

    def write_and_read(name, content, encoding="utf-8", /, **options):
        data = content if isinstance(content, bytes) else dedent(content).encode(encoding)
        (tmp_path / name).write_bytes(data)
        return read_dictionary(tmp_path / name, ReadOptions(**options))

    return write_and_read


@pytest.fixture
def add_table(db, tmp_path):
    """Adds a dictionary from {part of speech: words}."""

    def add(name, classes, threshold=None, **provenance):
        rows = [
            f"{word},{pos},{READINGS.get(word, ',')}"
            for pos, words in classes.items()
            for word in words.split()
        ]
        path = tmp_path / f"{name}.csv"
        path.write_text("\n".join(["word,pos,reading,gloss", *rows]), encoding="utf-8")
        stated = Provenance(**provenance)
        return add_dictionary(DictionaryRequest(name, path, provenance=stated, threshold=threshold))

    return add


@pytest.fixture
def japanese(toy):
    """Imports the toy grammar, with the words of some types changed if any are given."""

    def load(words=None, types=TYPES):
        lexicon = lexicon_of({k: v for k, v in (WORDS | (words or {})).items() if v})
        return toy(types, lexicon, files={"METADATA": "ISO_CODE=jpn\n"})

    return load


@pytest.fixture
def hub(japanese, add_table):
    """The toy grammar with the dictionaries `fine` and `coarse`."""
    scope = japanese()
    add_table("fine", FINE, credit="The Fine Society", licence="CC0")
    add_table("coarse", COARSE, language="ja")
    return scope


@pytest.fixture
def ask(client):
    def get(path, **query):
        response = client.get(f"/api/v1/grammars/toy/{path}", query)
        assert response.status_code == 200, response.content
        return response.json()

    return get
