import pytest

from lextypes.discovery import find_grammar
from tests.support.inputs import WITH_TOP, places, write


def layout_of(folder, metadata, **others):
    return find_grammar(write(folder, {**WITH_TOP, "METADATA": metadata, **others}))


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ('="A toy" # comment', "A toy"),
        (" = 'A toy'", "A toy"),
        ("=A toy # comment", "A toy"),
        ('="No. #1";', "No. #1"),
        (r'="A \"toy\" \u72ac"', 'A "toy" 犬'),
        ('="A "toy" grammar"', 'A "toy" grammar'),
        ('="""\nA\ntoy"""', "A\ntoy"),
        ('="A\ntoy"', "A\ntoy"),
        (r'="ace\toy"', r"ace\toy"),
        ("=“A toy”", "A toy"),
        ('="First"\nGRAMMAR_NAME="Second"\nGRAMMAR_NAME=""', "Second"),
    ],
)
def test_a_value_may_be_written_as_shell_or_as_toml(tmp_path, written, value):
    layout = layout_of(tmp_path, f"## a comment\n\nGRAMMAR_NAME{written}\nexport ISO_CODE=jpn\n")
    assert (layout.metadata.title, layout.metadata.language, layout.problems) == (value, "ja", ())


@pytest.mark.parametrize(
    "written", ['["a b", "c"]', "[\n \"a b\", # first\n 'c',\n]", '("a b" c)', '"a b; c"']
)
def test_a_list_may_be_an_array_or_one_string(tmp_path, written):
    metadata = layout_of(tmp_path, f"PROFILES={written}\nTSDB_ROOTS = {written}").metadata
    assert metadata.profiles == metadata.tsdb_roots == ("a b", "c")


def test_a_blank_file_gives_the_defaults(tmp_path):
    metadata = layout_of(tmp_path, 'TSDB_ROOTS=""\nPROFILES=[]\nWEBSITE=\n').metadata
    assert (metadata.tsdb_roots, metadata.profiles, metadata.fields) == (("tsdb/gold",), (), {})


def test_an_open_quote_or_a_stray_line_costs_no_other_key(tmp_path):
    layout = layout_of(tmp_path, 'GRAMMAR_NAME="Toy\nWEBSITE="https://example.org"\nHello\n')
    assert (layout.metadata.title, layout.metadata.website) == ("Toy", "https://example.org")
    assert places(layout) == [("metadata", "METADATA", 1), ("metadata", "METADATA", 3)]


@pytest.mark.parametrize(
    ("code", "tag"),
    [("ger", "de"), ("YUE", "yue"), ("cmn_hans", "zh-Hans"), ("nob, nno", "nb"), ("Dutch", "")],
)
def test_an_iso_code_becomes_a_language_tag(tmp_path, code, tag):
    assert layout_of(tmp_path, f'ISO_CODE="{code}"').metadata.language == tag


def test_a_matrix_grammar_has_its_language_in_its_choices(tmp_path):
    choices = "section=general\nlanguage=Portuguese\niso-code=por\n"
    assert layout_of(tmp_path, 'ISO_CODE=""', choices=choices).metadata.language == "pt"


def test_only_a_web_address_becomes_a_link_and_a_linked_licence_keeps_its_name(tmp_path):
    text = 'WEBSITE="javascript:alert(1)"\nLICENSE="[http://example.org/LICENSE MIT]"'
    metadata = layout_of(tmp_path, text).metadata
    assert (metadata.website, metadata.licence) == ("", "MIT")


def test_a_grammar_with_another_geometry_names_its_paths(tmp_path):
    text = 'HEAD_PATH="SYN.HEAD"\nVALENCY_PATH=["syn", "val"]\nCONTENT_PATH=SEM'
    settings = layout_of(tmp_path, text).settings
    assert (settings.head_path, settings.valency_path) == (("SYN", "HEAD"), ("SYN", "VAL"))
    assert settings.content_path == ("SEM",)


def test_a_flood_of_stray_lines_is_counted_and_hides_no_other_problem(tmp_path):
    config = 'grammar-top := "../top.tdl".\nversion := "gone.lsp".\n'
    files = {**WITH_TOP, "METADATA": "stray line\n" * 1000, "ace/config.tdl": config}
    *stray, other = find_grammar(write(tmp_path, files)).problems
    assert (len(stray), other.code) == (51, "missing-file")
    assert "949 more" in stray[-1].message
