import gzip
import unicodedata

import pytest

from crosslinks.readers.formats import read_dictionary
from crosslinks.readers.installed import find_installed
from crosslinks.readers.records import DictionaryError
from tests.support.dictionary_files import compiled

IPADIC = """\
走る,1,1,10,動詞,自立,*,*,五段・ラ行,基本形,走る,ハシル,ハシル
走ら,1,1,10,動詞,自立,*,*,五段・ラ行,未然形,走る,ハシラ,ハシラ
が,2,2,-5,助詞,格助詞,一般,*,*,*,が,ガ,ガ
"1,000",3,3,10,名詞,数,*,*,*,*,"1,000",セン,セン
"""
IPADIC_WORDS = [("走る", "動詞-自立", "ハシル"), ("が", "助詞-格助詞-一般", "ガ")]
JMDICT = """\
<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE JMdict [
<!ENTITY n "noun (common) (futsuumeishi)">
<!ENTITY uk "word usually written using kana alone">
]>
<JMdict><entry><ent_seq>1</ent_seq><k_ele><keb>林檎</keb></k_ele><r_ele><reb>りんご</reb></r_ele>
<sense><pos>&n;</pos><misc>&uk;</misc><gloss>apple</gloss>
<gloss xml:lang="ger">Apfel</gloss></sense>
<sense><gloss>apple tree</gloss></sense></entry></JMdict>
"""


def words(content):
    return [(lexeme.word, lexeme.pos, lexeme.reading) for lexeme in content.lexemes]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "euc-jp", "cp932", "utf-16"])
def test_mecab_csv_gives_each_base_form_once_with_its_own_reading(read, encoding):
    content = read("words.csv", IPADIC, encoding)
    assert words(content) == [*IPADIC_WORDS, ("1,000", "名詞-数", "セン")]
    assert (content.format, content.provenance.language) == ("mecab-csv", "ja")
    assert content.lexemes[0].traits == ("五段・ラ行",)


@pytest.mark.parametrize("separator", [";", "\t", ", "])
def test_mecab_csv_survives_a_spreadsheet_and_split_kana(read, separator):
    text = unicodedata.normalize("NFD", IPADIC.split('"')[0]).replace(",", separator)
    assert words(read("words.csv", text)) == IPADIC_WORDS


def test_the_layouts_of_juman_and_unidic_are_told_by_their_fields(read):
    juman = read(
        "j.csv", "愛飲,1,1,3,名詞,サ変名詞,*,*,愛飲,あいいん,代表表記:愛飲 カテゴリ:抽象物"
    )
    assert words(juman) == [("愛飲", "名詞-サ変名詞", "あいいん")]
    assert juman.lexemes[0].traits == ("カテゴリ:抽象物",)
    row = "かけ,1,1,3,動詞,一般,*,*,五段,命令形,カク,書く,かけ,カケ,かく,カク,和,*,*,*,*"
    assert words(read("u.csv", row)) == [("かく", "動詞-一般", "カク")]


def test_a_damaged_or_short_row_costs_only_itself(read):
    data = IPADIC.encode() + b"\xe3\x81,1,1,1,a,*,*,*,*,*,b,c,d\n" + "犬,1,1,1,名詞\n".encode()
    content = read("words.csv", data)
    assert len(content.lexemes) == 3
    assert [(p.code, p.line) for p in content.problems] == [
        ("dictionary-encoding", 5),
        ("dictionary-row", 6),
    ]


def test_the_largest_file_of_a_folder_settles_the_encoding_of_the_smallest(tmp_path):
    (tmp_path / "a.csv").write_bytes("×,1,1,1,記号,*,*,*,*,*,×,*,*".encode("euc-jp"))
    (tmp_path / "b.csv").write_bytes(IPADIC.encode("euc-jp"))
    content = read_dictionary(tmp_path)
    assert words(content)[0] == ("×", "記号", "")
    assert [problem.code for problem in content.problems] == ["encoding-guessed"]


def test_a_compiled_dictionary_gives_what_its_source_does(read):
    rows = [line.split(",", 4)[4].encode() for line in IPADIC.split("\n")[:3]]
    content = read("sys.dic", compiled([*rows, b"\xff"]))
    assert words(content) == IPADIC_WORDS
    assert [problem.line for problem in content.problems] == [4]
    with pytest.raises(DictionaryError, match="cut short by 5 bytes"):
        read("sys.dic", compiled(rows)[:-5])


def test_chasen_entries_follow_their_part_of_speech(read):
    text = "(品詞 (名詞 一般)) ((見出し語 (払川 3163)) (読み {ハライカワ/ハライガワ}) )\n"
    assert words(read("n.dic", text, "euc-jp")) == [
        ("払川", "名詞-一般", "ハライカワ"),
        ("払川", "名詞-一般", "ハライガワ"),
    ]


def test_juman_entries_stand_inside_their_levels(read):
    content = read(
        "j.dic",
        """\
        ; (見出し語 注)
        (名詞 (普通名詞 ((読み あい)(見出し語 愛 (あい 1.6))(意味情報 "a;(b"))))
        (副詞 ((見出し語 もう)
        (連語 ((副詞 ((見出し語 あまり)(読み あまり)))))
        """,
    )
    assert words(content) == [
        ("愛", "名詞-普通名詞", "あい"),
        ("あい", "名詞-普通名詞", "あい"),
        ("あまり", "副詞", "あまり"),
    ]
    assert [(p.line, p.code) for p in content.problems] == [(3, "dictionary-syntax")]


def test_edict_tells_parts_of_speech_from_other_tags(read):
    content = read(
        "edict",
        """\
        勉強 [べんきょう] /(n,vs) (1) study/(2) (arch) diligence/(P)/
        迄 [まで] /(prt) (uk) until/
        """,
        "euc-jp",
    )
    assert [(e.word, e.pos, e.gloss) for e in content.lexemes] == [
        ("勉強", "n", "study / (arch) diligence"),
        ("勉強", "vs", "study / (arch) diligence"),
        ("まで", "prt", "until"),
        ("迄", "prt", "until"),
    ]
    assert content.descriptions["prt"] == "particle"


def test_edict2_keeps_a_reading_to_the_spellings_that_have_it(read):
    line = "噯;噯気(oK) [おくび(P);あいき(噯気)] /(n) {med} belch/EntL1/"
    content = read("edict2.gz", gzip.compress(line.encode()))
    assert words(content) == [
        ("噯", "n", "おくび"),
        ("噯気", "n", "おくび"),
        ("噯気", "n", "あいき"),
    ]
    assert content.lexemes[0].gloss == "{med} belch"


def test_jmdict_names_parts_of_speech_by_their_entities(read):
    content = read("JMdict_e", JMDICT)
    assert [(e.word, e.pos, e.gloss) for e in content.lexemes] == [
        ("りんご", "n", "apple / apple tree"),
        ("林檎", "n", "apple / apple tree"),
    ]
    assert "Electronic Dictionary" in content.provenance.credit
    with pytest.raises(DictionaryError, match=r"JMdict_e:\d+: the XML is not well-formed"):
        read("JMdict_e", JMDICT[:-12])


def test_wordnet_counts_satellites_as_adjectives(read):
    content = read(
        "data.adj",
        "  1 WordNet 3.0 Copyright 2006 by Princeton University.\n"
        '00000001 00 s 02 handy 0 to_hand(p) 0 000 | easy to reach; "a handy spot"\n',
    )
    assert words(content) == [("handy", "adj", ""), ("to hand", "adj", "")]
    assert (content.lexemes[0].gloss, content.provenance.language) == ("easy to reach", "en")


def test_wn_lmf_states_its_own_language_and_licence(read):
    content = read(
        "wn.xml",
        """\
        <LexicalResource><Lexicon label="Wordnet Bahasa" language="id" license="MIT">
        <LexicalEntry><Lemma writtenForm="cepat" partOfSpeech="s"/>
        <Sense synset="s1"/></LexicalEntry>
        <Synset id="s1"><Definition>quick</Definition></Synset></Lexicon></LexicalResource>
        """,
    )
    assert [(e.word, e.pos, e.gloss) for e in content.lexemes] == [("cepat", "adj", "quick")]
    assert (content.provenance.language, content.provenance.licence) == ("id", "MIT")


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("empty.csv", b"", "has no words"),
        ("picture.csv", b"\x89PNG" + bytes(50), "binary file"),
        ("edict.gz", gzip.compress(b"a /(n) b/" * 99)[:-12], "cannot be read"),
        ("other.db", b"SQLite format 3\0" + bytes(200), "not a jamdict database"),
        ("old.xls", b"\xd0\xcf\x11\xe0" + bytes(50), "Save it as .xlsx"),
    ],
)
def test_a_file_that_is_no_dictionary_is_refused_with_the_cause(read, name, data, cause):
    with pytest.raises(DictionaryError, match=cause):
        read(name, data)


def test_a_folder_or_a_name_that_leads_nowhere_says_what_was_looked_for(tmp_path):
    with pytest.raises(DictionaryError, match="Looked for MeCab"):
        read_dictionary(tmp_path)
    with pytest.raises(DictionaryError, match="ipadic, juman"):
        find_installed("alt-je")
