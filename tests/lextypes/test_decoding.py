import codecs
import gzip
import random

import pytest

from lextypes.decoding import BINARY, codec_name, decode
from lextypes.errors import LextypedbError


def lexicon(words):
    return "".join(f'w{n} := noun & [ STEM < "{w}" > ].\n' for n, w in enumerate(words.split()))


LEGACY = [
    ("euc_jp", "犬 が 吠える"),
    ("euc_jp", "に"),
    ("euc_jp", "名詞 動詞 学校"),
    ("shift_jis", "犬 が 吠える 表 ソ"),
    ("shift_jis", "猫"),
    ("shift_jis", "あ〜あ"),
    ("cp932", "その ①"),
    ("euc_kr", "개 가 짖는다"),
    ("euc_kr", "사람 학교"),
    ("gb18030", "我们 的 狗 叫 了"),
    ("gb18030", "张三 看 书"),
    ("big5", "我們 的 狗 叫 了"),
    ("latin-1", "café"),
    ("latin-1", "ação é não"),
    ("latin-1", "Größe für Bär"),
    ("latin-1", "å blåbær øl"),
    ("cp1252", "l’été “cœur”"),
    ("cp1251", "собака лает на кошку"),
    ("koi8_r", "собака лает на кошку"),
    ("cp1253", "σκύλος και γάτα"),
    ("mac_roman", "café für niño"),
    ("utf-16-le", "犬 café"),
    ("utf-16-be", "犬 café"),
]


@pytest.mark.parametrize(("encoding", "words"), LEGACY)
def test_an_undeclared_encoding_is_guessed_and_the_guess_is_said(encoding, words):
    decoded = decode(lexicon(words).encode(encoding), "lexicon.tdl")
    assert decoded.text == lexicon(words)
    [problem] = decoded.problems
    assert (problem.code, problem.severity) == ("encoding-guessed", "warning")
    assert "--encoding" in problem.action


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le"])
def test_a_marked_file_is_read_silently_and_written_back_the_same(encoding, newline):
    data = ("\ufeff" + lexicon("犬 猫").replace("\n", newline)).encode(encoding)
    decoded = decode(data, "lexicon.tdl")
    assert (decoded.text, decoded.problems) == (lexicon("犬 猫"), ())
    assert decoded.encode(decoded.text) == data


@pytest.mark.parametrize("name", ["euc-jp", "EUC-JP-unix", "japanese-iso-8bit"])
def test_a_coding_line_settles_the_matter(name):
    text = f";;; -*- Mode: TDL; Coding: {name} -*-\n" + lexicon("麒麟")
    decoded = decode(text.encode("euc_jp"), "lexicon.tdl")
    assert (decoded.text, decoded.problems) == (text, ())


@pytest.mark.parametrize("declared", ["utf-8", "latin-1", "shift_jis", "euc-kr", "base64", "huh"])
def test_a_wrong_coding_line_is_overruled(declared):
    text = f"; -*- coding: {declared} -*-\n" + lexicon("いぬ が ほえる")
    decoded = decode(text.encode("euc_jp"), "lexicon.tdl")
    assert decoded.text == text
    assert f"says {declared}" in decoded.problems[0].message


def test_a_file_converted_to_utf8_may_keep_its_old_coding_line():
    text = "; -*- coding: euc-jp -*-\n" + lexicon("犬")
    assert decode(text.encode(), "lexicon.tdl").text == text


def test_the_option_decides_for_legacy_files_and_leaves_utf8_ones_alone():
    text = lexicon("kůň")
    for data in (text.encode("iso8859-2"), text.encode()):
        decoded = decode(data, "lexicon.tdl", "latin2")
        assert (decoded.text, decoded.problems) == (text, ())


@pytest.mark.parametrize("name", ["klingon", "base64", "unicode-escape", "idna", "a\0b"])
def test_an_unknown_encoding_is_refused(name):
    with pytest.raises(LextypedbError, match="no encoding called"):
        codec_name(name)


@pytest.mark.parametrize("encoding", ["utf-8", "euc_jp"])
def test_a_damaged_byte_costs_only_itself(encoding):
    good = lexicon("いぬ が ほえる ねこ")
    decoded = decode(good.encode(encoding) + b"; \xa4\n" + good.encode(encoding), "lexicon.tdl")
    assert decoded.text == f"{good}; \ufffd\n{good}"
    assert (decoded.problems[-1].line, decoded.problems[-1].column) == (5, 3)


def test_many_damaged_lines_are_counted():
    problems = decode(codecs.BOM_UTF8 + b"; \xff\n" * 500, "a.tdl").problems
    assert len(problems) == 11
    assert "490 more lines" in problems[-1].message


def test_nul_is_left_out_and_reported():
    decoded = decode(b"a := b.\nc := \0d.\n", "a.tdl")
    assert decoded.text == "a := b.\nc := d.\n"
    assert decoded.problems[0].line == 2


@pytest.mark.parametrize(
    "data", [gzip.compress(b"a := b."), random.Random(1).randbytes(3000), bytes(100)], ids=len
)
def test_a_binary_file_is_an_error(data):
    decoded = decode(data, "a.tdl")
    assert (decoded.text, decoded.encoding) == ("", BINARY)
    assert decoded.problems[0].severity == "error"


def test_a_coding_line_is_believed_where_an_editor_put_junk_before_each_character():
    comment = b"".join(b"\x92\x92\x92" + char.encode("euc_jp") for char in "名詞の前に来るもの")
    decoded = decode(b"; -*- coding: euc-jp -*-\n; " + comment, "rules.tdl")
    assert "名詞の前に来るもの" in decoded.text.replace("\ufffd", "")


def test_the_option_settles_a_word_that_is_partly_utf8_by_chance():
    data = b"\xc5\xa1\xc5\xa1\xeb\xb7"
    assert decode(data, "a.tdl", "euc-jp").text == data.decode("euc_jp")
