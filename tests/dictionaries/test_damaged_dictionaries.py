"""Seeded: `FUZZ_ROUNDS=20000 pytest` runs the same check for longer."""

import gzip
import io
import os
import random

import openpyxl
import pytest

from crosslinks.readers.formats import read_dictionary
from lextypes.errors import LextypedbError
from tests.dictionaries.test_read_formats import IPADIC, JMDICT, compiled
from tests.support.damage import damaged

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 60))
PIECES = [*',;"\t\n\r\0()[]/<>&* ', "-1", "9" * 25, "犬", "&#0;", "<!ENTITY", "見出し語"]


def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["word", "category"])
    book.active.append(["dog", "noun"])
    book.save(file)
    return file.getvalue()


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
    "table.xlsx": workbook(),
}


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_dictionary_is_read_or_refused_with_a_message(tmp_path, name):
    rng, path = random.Random(0), tmp_path / name
    path.write_bytes(FILES[name])
    assert read_dictionary(path).lexemes
    for _ in range(ROUNDS):
        path.write_bytes(damaged(rng, FILES[name], PIECES))
        try:
            content = read_dictionary(path)
        except LextypedbError as error:
            assert name in str(error)
        else:
            assert all(each.word and "\0" not in each.word + each.pos for each in content.lexemes)
