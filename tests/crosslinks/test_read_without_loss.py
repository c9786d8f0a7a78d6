"""Readers say what they guess, report each row that they leave out, and stop at their limits."""

import datetime
import gzip
import io
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font

from crosslinks.readers import files, limits
from crosslinks.readers.collector import Collector
from crosslinks.readers.delimited import SAMPLE_LINES, delimited_rows
from crosslinks.readers.formats import read_dictionary
from crosslinks.readers.records import DictionaryError, ReadOptions
from crosslinks.readers.spreadsheet import text_rows, workbook_sheets
from crosslinks.readers.word_list import read_pasted, read_uploaded
from lextypes.errors import LimitError
from tests.support.dictionary_files import compiled, two_wordnets, workbook

KOREAN = """\
바다,1,2,30,NNG,장소,F,바다,*,*,*,*
學生,1,2,30,NNG,*,T,학생,*,*,*,*
본,1,2,30,VV+ETM,*,T,본,Inflect,VV,ETM,보/VV/*+ᆫ/ETM/*
"""


@pytest.fixture
def read(tmp_path):
    def write_and_read(name, content, **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_dictionary(tmp_path / name, ReadOptions(**options))

    return write_and_read


def pairs(content):
    return [(lexeme.word, lexeme.pos) for lexeme in content.lexemes]


def glosses(content):
    return {lexeme.word: lexeme.gloss for lexeme in content.lexemes}


@pytest.mark.parametrize("separator", ["\t", ",", ";"])
def test_two_ditto_marks_swallow_no_rows(read, separator):
    text = 'word,pos,gloss\nelm,n,tree\noak,n,"\nhew,v,cut\nsaw,v,"\nlog,n,wood\n'
    content = read("trees.csv", text.replace(",", separator))
    assert list(glosses(content).values()) == ["tree", '"', "cut", '"', "wood"]
    assert [(p.line, p.code) for p in content.problems] == [(3, "dictionary-quote")]


@pytest.mark.parametrize("separator", ["\t", ","])
def test_a_cell_that_a_spreadsheet_quoted_may_span_lines_and_that_is_said(read, separator):
    text = 'word,pos,gloss\nelm,n,"a tree\n\nits ""wood"""\noak,n,tree\n'.replace(",", separator)
    content = read("trees.csv", text)
    assert (glosses(content), content.problems) == ({"elm": 'a tree its "wood"', "oak": "tree"}, ())
    assert "from line 2 to 4" in " ".join(content.notes)


def test_quotes_between_tabs_are_taken_off_unless_they_are_declared_plain(read):
    text = 'word\tpos\tgloss\n"so"\tadv\t12" wide\n"\tsign\t"\n'
    content = read("a.tsv", text)
    assert glosses(content) == {"so": '12" wide', '"': '"'}
    assert "--plain-quotes" in " ".join(content.notes)
    assert list(glosses(read("a.tsv", text, plain_quotes=True))) == ['"so"', '"']


def test_separator_columns_title_and_language_are_each_said_to_be_guesses(read):
    content = read("a.csv", "My list\nlemma;品詞\nねこ;名詞\n")
    for said in ("split at ';'", "under 'lemma'", "above line 2", "the language ja"):
        assert said in " ".join(content.notes)


def test_a_third_cell_far_down_a_table_without_header_is_reported(read):
    content = read("a.csv", "".join(f"w{n},n\n" for n in range(300)) + "1,000,num\n")
    assert (len(content.lexemes), content.problems[-1].line) == (300, 301)


def test_the_encoding_is_found_where_the_first_foreign_byte_is(read, monkeypatch):
    monkeypatch.setattr(files, "_BLOCK_BYTES", 64)
    text = "word,pos\n" + "dog,n\n" * 50 + "これは名詞です,n\n" + "dog,n\n" * 50 + "①,n\n"
    content = read("a.csv", text.encode("cp932"))
    assert list(glosses(content)) == ["dog", "これは名詞です", "①"]
    assert [problem.code for problem in content.problems] == ["encoding-guessed"]


def test_ko_dic_has_one_tag_for_each_word_and_is_korean(read):
    content = read("ko.csv", KOREAN)
    assert pairs(content) == [("바다", "NNG"), ("學生", "NNG"), ("보", "VV")]
    assert (content.provenance.language, content.lexemes[0].traits) == ("ko", ("장소",))
    rows = [line.split(",", 4)[4].encode() for line in KOREAN.splitlines()]
    assert [word for word, _ in pairs(read("sys.dic", compiled(rows)))] == ["바다", "학생", "보"]


@pytest.mark.parametrize(
    "row",
    [
        "你好,1,2,30,l,ni3 hao3,你好,你好,hello,*,*",
        "東京,1,2,30,東京,名詞,固有名詞,地名,一般,*,*,トウキョウ,東京,*,A,*,*,*",
    ],
)
def test_an_unknown_order_of_mecab_fields_is_refused(read, row):
    with pytest.raises(DictionaryError, match=r"no order that is known.*--layout"):
        read("other.csv", row)


def test_each_lexicon_of_a_wn_lmf_file_keeps_its_words_language_and_licence(read):
    first = read("wn.xml", two_wordnets())
    assert (pairs(first), first.provenance.licence) == ([("hus", "noun")], "MIT")
    assert "'sv-1' (Svenska, sv) was read" in first.notes[0]
    assert "--lexicon fi-1" in first.problems[0].action
    second = read("wn.xml", two_wordnets(), lexicon="fi")
    assert glosses(second) == {"talo": "a house"}
    assert (second.provenance.language, second.provenance.licence) == ("fi", "CC0")
    with pytest.raises(DictionaryError, match="'sv-1'"):
        read("wn.xml", two_wordnets(), lexicon="de")


def test_only_restricts_a_sense_of_edict2_to_spellings_or_readings(read):
    content = read(
        "edict2u",
        "方;邦 [ほう;かた] /(n) (1) side/(suf) (2) (方 only) (かた only) way of/"
        "(adv) (3) (men only) thus/EntL1X/\n",
    )
    rest = [(e.word, e.reading, e.gloss) for e in content.lexemes if e.pos != "n"]
    assert rest[0] == ("方", "かた", "way of")
    assert [gloss for _, _, gloss in rest[1:]] == ["(men only) thus"] * 4


def test_frequencies_are_read_from_edict_a_table_and_wordnet(read, tmp_path):
    edict = read("edict2u", "猫(P);貓 [ねこ] /(n) cat/(P)/\n鵺 [ぬえ] /(n) chimera/\n")
    assert [lexeme.frequency for lexeme in edict.lexemes] == [1, 0, 0]
    table = read("a.csv", 'word,pos,freq\nbe,v,"12,500"\nelm,n,rare\n')
    assert [lexeme.frequency for lexeme in table.lexemes] == [12_500, 0]
    (tmp_path / "cntlist.rev").write_text("to_hand%3:00:00:: 1 7\n")
    wordnet = read("data.adj", "00000001 00 s 02 handy 0 to_hand 0 000 | near\n")
    assert [lexeme.frequency for lexeme in wordnet.lexemes] == [0, 7]


def test_an_empty_formatted_cell_in_the_last_column_is_no_part_of_its_row():
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["elm", None, 12, 2.5, True])
    book.active.cell(1, 16_384).font = Font(bold=True)
    book.save(out)
    assert workbook_sheets(out.getvalue(), "a.xlsx")["Sheet"][0].cells == (
        "elm",
        "",
        "12",
        "2.5",
        "True",
    )
    assert text_rows("elm;n\n\n", "a.csv")[0].cells == ("elm", "n")


def rewritten(data, part, old, new):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(out, "w", 8) as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(old, new) if part in name else content)
    return out.getvalue()


def test_a_workbook_gives_words_without_their_furigana_and_dates_as_dates(read):
    data = workbook(A=[["word", "pos"], ["X", "n", "a remark"], [datetime.date(2024, 1, 2), "n"]])
    runs = "<r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh>".encode()
    content = read("a.xlsx", rewritten(data, "xl/", b"<t>X</t>", runs))
    assert list(glosses(content)) == ["東京", "2024-01-02 00:00:00"]
    assert "are dates" in " ".join(content.notes)


@pytest.mark.parametrize(
    ("limit", "said"),
    [
        ("LEXEMES", "a.csv.gz:52: .* 50 words"),
        ("ROWS", "50 rows"),
        ("CHARACTERS", "50 characters"),
        ("PARTS_OF_SPEECH", "categories than the limit of 50"),
        ("FILE_BYTES", "limit of 1 GB"),
    ],
)
def test_reading_stops_at_each_limit_and_names_it(read, monkeypatch, limit, said):
    monkeypatch.setattr(limits, limit, 50)
    text = "word,pos\n" + "".join(f"w{n},c{n}\n" for n in range(99))
    with pytest.raises(LimitError, match=said):
        read("a.csv.gz", gzip.compress(text.encode()))


def test_an_endless_row_costs_only_itself_and_endless_faults_are_counted(read, monkeypatch):
    monkeypatch.setattr(limits, "ROW_CHARACTERS", 100)
    monkeypatch.setattr(limits, "PROBLEMS_OF_A_KIND", 2)
    content = read("a.csv", "word,pos\n" + "x" * 999 + "\nelm,n\n" + "oak,\n" * 9)
    assert pairs(content) == [("elm", "n")]
    assert [problem.line for problem in content.problems] == [2, 4, 5, 0]
    assert content.problems[-1].message.startswith("7 more rows")


def test_xml_that_nests_or_runs_on_without_end_is_refused(read):
    with pytest.raises(LimitError, match="nest past"):
        read("wn.xml", "<LexicalResource>" + "<a>" * 500)
    with pytest.raises(LimitError, match="4 MB"):
        read("wn.xml", "<LexicalResource><Synset>" + "x" * 5_000_000)


def test_a_short_word_list_is_read_in_an_encoding_of_the_grammars_language():
    listed = read_uploaded("本\r\n花\r\n".encode("shift_jis"), "a.txt", "ja")
    assert listed.words == ["本", "花"]
    assert "Shift_JIS is a guess" in listed.notes[0]
    assert read_uploaded("本\r\n雨\r\n".encode("shift_jis"), "a.txt").words == ["本", "雨"]
    assert read_uploaded("ét\nçà".encode("cp1252"), "a.txt").words == ["ét", "çà"]
    named = read_uploaded("мир\nдом".encode("cp1251"), "a.txt", "ja", "Windows-1251")
    assert (named.words, named.notes) == (["мир", "дом"], [])


@pytest.mark.parametrize(
    ("name", "data", "said"),
    [
        ("a.csv", b"elm,oak,ash\n", ""),
        ("a.xlsx", workbook(A=[["elm", "oak", "ash"]]), ""),
        ("a.txt", b"word\nelm\noak\nash\n", "heading"),
        ("a.txt", b"elm,n\noak,n\nash,n\n", "Only column 1"),
        ("a.csv", b"1;elm\n2;oak\n3;ash\n", "Only column 2"),
        ("a.csv", b"id,word\n1,elm\n2,\n3,oak\n4,ash\n", "the first in line 3"),
        ("a.tsv", b'elm\t"\noak\ttree\nash\t"\n', "Line 1 has a stray quote"),
        ("a.xlsx", workbook(A=[["Notes"]], B=[["word"], ["elm"], ["oak"], ["ash"]]), "“B”"),
    ],
)
def test_a_word_list_loses_no_word_and_says_what_it_passed_over(name, data, said):
    listed = read_uploaded(data, name)
    assert listed.words == ["elm", "oak", "ash"]
    assert said in " ".join(listed.notes) if said else not listed.notes


def test_a_pasted_table_says_that_its_first_column_was_read():
    assert "Only column 1" in read_pasted("elm\tn\noak\tn").notes[0]


def test_a_word_list_that_unpacks_without_end_is_refused():
    data = rewritten(
        workbook(A=[["elm"]]),
        "sheet1",
        b"<sheetData>",
        b"<sheetData>" + (b" " * 2**20 + b"<row/>") * 9,
    )
    with pytest.raises(LimitError, match="limit of 8 MB"):
        read_uploaded(data, "a.xlsx")


def test_the_blank_cells_of_a_very_wide_word_list_count_towards_its_size():
    row = b'<row><c r="XFD1" t="inlineStr"><is><t>oak</t></is></c></row>'
    data = rewritten(workbook(A=[["elm"]]), "sheet1", b"</sheetData>", row * 600 + b"</sheetData>")
    with pytest.raises(LimitError, match="limit of 8 MB"):
        read_uploaded(data, "a.xlsx")


def test_a_row_with_a_misplaced_quote_is_given_without_reading_ahead():
    lines = iter(['""elm'] * 1_000)
    rows = delimited_rows(lines, "a.tsv", ReadOptions(separator="tab"), Collector())
    assert next(rows).cells == ('""elm',)
    assert len(list(lines)) == 1_000 - SAMPLE_LINES
