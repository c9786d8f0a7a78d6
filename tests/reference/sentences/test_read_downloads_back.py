import json
import re

import pytest
from delphin import derivation
from delphin.codecs import dmrsjson, eds, edsjson, mrsjson, simpledmrs, simplemrs

from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles, item
from treebank.items import ItemRecord, Result

CODECS = {"mrs": (simplemrs, mrsjson), "dmrs": (simpledmrs, dmrsjson), "eds": (eds, edsjson)}
PAGE = "/toy/sentences/p/1"


@pytest.fixture
def download(db, write_grammar, client):
    def get(record, view, kind):
        import_folder(add_profiles(write_grammar(), p=[record]), "toy")
        return client.get(PAGE, {"view": view, "format": kind}).text

    return get


def meaning(relation):
    mrs = f"[ TOP: h0 INDEX: x2 RELS: < [ {relation} ] > HCONS: < h0 qeq h1 > ]"
    return item(1, "(np dog_n:dog)", mrs=mrs)


@pytest.mark.parametrize("view", CODECS)
def test_a_constant_with_a_quote_and_a_backslash_reads_back(download, view):
    record = meaning(r'named<0:3> LBL: h1 ARG0: x2 CARG: "9\" nail\\"')
    native, as_json = CODECS[view]
    (node,) = native.decode(download(record, view, "txt")).predications
    assert "nail" in node.carg
    assert as_json.decode(download(record, view, "json")).predications[0].carg == '9" nail\\'


@pytest.mark.parametrize("view", ["dmrs", "eds"])
def test_a_predicate_that_the_format_cannot_hold_has_a_note_and_json(download, client, view):
    text = download(meaning("_3:1/CD_u_unknown<0:3> LBL: h1 ARG0: x2"), view, "json")
    assert CODECS[view][1].decode(text).predications[0].predicate == "_3:1/cd_u_unknown"
    assert (
        "cannot quote “_3:1/cd_u_unknown”"
        in client.get(PAGE, {"view": view, "format": "figure"}).text
    )
    notes = json.loads(client.get("/api/v1/grammars/toy/sentences/p/1").text)["notes"]
    assert notes.keys() == {"dmrs", "eds"}


def test_what_sbcl_printed_is_downloaded_as_udf_and_as_plain_brackets(download):
    string = '#A((3) base-char . "DOG")'
    result = Result(0, f"(1 dog_n 0.0 0 1 ({string} 0 1))", f'("N" ({string}))')
    record = ItemRecord(1, "dog", results=(result,))
    assert derivation.from_string(download(record, "derivation", "txt").strip()).entity == "dog_n"
    assert download(record, "tree", "txt") == '("N" ("DOG"))\n'


@pytest.mark.parametrize(
    ("word", "fonts"),
    [
        ("niño", []),
        ("лиса", ["Noto Serif", "DejaVu Serif"]),
        ("ɸɔks", ["Noto Serif", "DejaVu Serif"]),
        ("여우", ["Noto Sans CJK JP"]),
        ("จิ้งจอก", ["Noto Serif Thai", "Noto Sans Thai"]),
    ],
)
def test_latex_asks_for_the_fonts_of_its_words_and_drops_no_letter(download, word, fonts):
    document = download(item(1, f"(np dog_n:{word})"), "derivation", "tex")
    assert re.findall(r"\\IfFontExistsTF\{(.*?)\}", document) == fonts
    assert (r"\errmessage{Install the font" in document) == bool(fonts)
    assert r"\tracinglostchars=3" in document and word in document
