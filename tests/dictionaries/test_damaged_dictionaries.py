"""Seeded: `FUZZ_ROUNDS=20000 FUZZ_SEED=1 pytest` runs the same check for longer."""

import gzip
import io
import os
import random
import zipfile

import pytest

from crosslinks.readers.formats import read_dictionary
from crosslinks.readers.word_list import read_uploaded
from lextypes.errors import LextypedbError
from tests.dictionaries.test_read_formats import IPADIC, JMDICT
from tests.support.damage import damaged
from tests.support.dictionary_files import compiled, two_wordnets, workbook

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 60))
SEED = int(os.environ.get("FUZZ_SEED", 0))
PIECES = [*',;"\t\n\r\0()[]/<>&* ', "-1", "9" * 25, "犬", "&#0;", "<!ENTITY", "見出し語"]


FILES = {
    "words.csv": IPADIC.encode(),
    "sys.dic": compiled([line.split(",", 4)[4].encode() for line in IPADIC.split("\n")[:3]]),
    "JMdict_e": JMDICT.encode(),
    "chasen.dic": "(品詞 (名詞 一般)) ((見出し語 (払川 3163)) (読み {カワ/ガワ}))".encode(),
    "juman.dic": '(名詞 (普通名詞 ((読み あい)(見出し語 愛 (あい 1.6))(意味情報 "a"))))'.encode(),
    "edict": "噯;噯気 [おくび(P);あいき(噯気)] /(n,vs) (1) {med} belch/EntL1/\n".encode("euc-jp"),
    "edict.gz": gzip.compress("迄 [まで] /(prt) (uk) until/\n".encode() * 3, mtime=0),
    "data.adj": b"00000001 00 s 02 handy 0 to_hand(p) 0 000 | easy to reach\n",
    "wn.xml": b'<?xml version="1.0" encoding="UTF-8"?><LexicalResource><Lexicon language="id">'
    b'<LexicalEntry><Lemma writtenForm="cepat" partOfSpeech="s"/><Sense synset="s"/></LexicalEntry>'
    b'<Synset id="s"><Definition>quick</Definition></Synset></Lexicon></LexicalResource>',
    "table.tsv": b"word\tcategory\tgloss\ndog\tnoun\tan animal\nbark\tverb\t\n",
    "quoted.csv": 'word,pos,gloss,freq\n"a, b",n,"one\ntwo",3\nねこ,n,",4\n'.encode("shift_jis"),
    "wide.tsv": "word\tpos\nねこ\tn\n".encode("utf-16"),
    "ko.csv": "본,1,2,3,VV+ETM,*,T,본,Inflect,VV,ETM,보/VV/*+ᆫ/ETM/*\n".encode(),
    "edict2u": "方(P);邦 [ほう] /(n) (1) side/(suf) (2) (方 only) way/(P)/EntL1X/\n".encode(),
    "two.xml": two_wordnets().encode(),
    "table.xlsx": workbook(A=[["word", "category"], ["dog", "noun"], [1.5, True]]),
}


def damaged_file(rng, name):
    """A workbook is mostly damaged inside, as its checksums would catch all else."""
    if not name.endswith(".xlsx") or rng.random() < 0.2:
        return damaged(rng, FILES[name], PIECES)
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(FILES[name])) as source, zipfile.ZipFile(out, "w") as target:
        chosen = rng.choice(source.namelist())
        for part in source.namelist():
            data = source.read(part)
            target.writestr(part, damaged(rng, data, PIECES) if part == chosen else data)
    return out.getvalue()


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_dictionary_is_read_or_refused_with_a_message(tmp_path, name):
    rng, path = random.Random(SEED), tmp_path / name
    path.write_bytes(FILES[name])
    assert read_dictionary(path).lexemes
    for _ in range(ROUNDS):
        path.write_bytes(damaged_file(rng, name))
        try:
            content = read_dictionary(path)
        except LextypedbError as error:
            assert name in str(error)
        else:
            assert all(each.word and "\0" not in each.word + each.pos for each in content.lexemes)


@pytest.mark.parametrize("name", ["table.tsv", "quoted.csv", "wide.tsv", "table.xlsx"])
def test_a_damaged_word_list_is_read_or_refused_with_a_message(name):
    rng = random.Random(SEED)
    for _ in range(ROUNDS):
        try:
            words = read_uploaded(damaged_file(rng, name), name, "ja").words
        except LextypedbError as error:
            assert name in str(error)
        else:
            assert all(word and "\0" not in word for word in words)
