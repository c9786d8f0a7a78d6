import pytest

from crosslinks.readers.records import DictionaryError
from crosslinks.readers.word_list import pasted_words, uploaded_words
from tests.support.dictionary_files import workbook

CLEAN = [("café", "noun"), ("give up", "verb, phrasal"), ("10", "number")]
SAVED = {
    "clean": 'word,category\ncafé,noun\ngive up,"verb, phrasal"\n10,number\n',
    "semicolons": "Word;Category\r\ncafé;noun\r\ngive up;verb, phrasal\r\n10;number",
    "tabs, other order": "POS\tid\tLEMMA\nnoun\t1\tcafé\nverb, phrasal\t2\tgive up\nnumber\t3\t10",
    "title and blanks": "My words, 2024;;\n;;\n;Word;Part of speech\n\n;café;noun\n;;\n"
    ";give up;verb, phrasal\n;10;number\n",
    "Excel's hint": "sep=|\nword|pos\ncafé|noun\ngive up|verb, phrasal\n10|number\n",
    "padding": ' word , pos \ncafe\u0301\xa0, noun\n"give up" , "verb, phrasal" \n="10",number\n',
    "one heading known": "Sorte;Lemma\nnoun;café\nverb, phrasal;give up\nnumber;10\n",
    "header repeated": "word;pos\ncafé;noun\nword;pos\ngive up;verb, phrasal\n10;number\n",
}


def pairs(content):
    return [(lexeme.word, lexeme.pos) for lexeme in content.lexemes]


@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(read, form):
    content = read("words.csv", SAVED[form].encode())
    assert (pairs(content), content.problems) == (CLEAN, ())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_reads_the_same_in_any_encoding(read, encoding):
    assert pairs(read("words.csv", SAVED["clean"], encoding)) == CLEAN


def test_a_workbook_is_read_from_the_sheet_that_has_the_header(read):
    rows = [["Words"], [], ["Word", "Category"], *CLEAN[:2], [10.0, "number"]]
    content = read("words.xlsx", workbook(About=[["Made in 2024"]], Words=rows))
    assert pairs(content) == CLEAN
    assert "and not: About" in content.problems[0].message


def test_two_columns_without_a_header_are_taken_as_word_and_category_and_that_is_said(read):
    content = read("ccg.txt", "likes  (S\\NP)/NP\nJohn   NP\n")
    assert pairs(content) == [("likes", "(S\\NP)/NP"), ("John", "NP")]
    assert "'likes' is taken for a word" in content.problems[0].message


def test_unknown_headings_are_listed_with_the_options_that_name_them(read):
    text = "Nr;Wort;Wortart\n1;Hund;N\n"
    with pytest.raises(DictionaryError, match=r"'Nr', 'Wort', 'Wortart'.*--word-column"):
        read("de.csv", text)
    assert pairs(read("de.csv", text, word_column="wort", category_column="3")) == [("Hund", "N")]


def test_a_row_that_lacks_a_cell_or_has_one_too_many_is_reported_by_line(read):
    content = read("words.csv", "word,pos\ndog,n\ncat,\n1,000,num\n")
    assert pairs(content) == [("dog", "n")]
    assert [problem.line for problem in content.problems] == [3, 4]


def test_categories_that_differ_only_in_case_are_kept_apart_with_a_warning(read):
    content = read("words.csv", "word,pos\ndog,noun\ncat,Noun\n")
    assert pairs(content) == [("dog", "noun"), ("cat", "Noun")]
    assert [(p.line, p.code) for p in content.problems] == [(3, "dictionary-category")]


def test_a_quote_is_a_word_between_tabs_and_a_fault_between_commas(read):
    assert pairs(read("a.tsv", 'word\tpos\n"\tquote\na\tdet\n')) == [('"', "quote"), ("a", "det")]
    with pytest.raises(DictionaryError, match=r"a\.csv:2: a quote does not close"):
        read("a.csv", 'word,pos\n"dog,n\ncat,n\n')


def test_a_word_list_is_lines_or_a_column():
    assert pasted_words("ice cream\tnoun\r\n\r\n dog \n") == ["ice cream", "dog"]
    assert pasted_words("犬、猫 山") == ["犬", "猫", "山"]
    assert uploaded_words("id;Word\n1;ice cream\n".encode("utf-16"), "a.csv") == ["ice cream"]
    assert uploaded_words(b"big dog\nword\nold cat", "a.csv") == ["big dog", "word", "old cat"]
    assert uploaded_words(workbook(A=[["dog", "n"], ["cat"]]), "a.xlsx") == ["dog", "cat"]
