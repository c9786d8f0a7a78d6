"""Generated configurations read back equal, and damaged ones raise only our own errors."""

import json
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon.lexdb import with_lexdb
from lextypes.decoding import decode
from lextypes.discovery import find_grammar
from lextypes.errors import LextypedbError
from lextypes.loading import load_grammar
from tests.support.inputs import CONFIG, SCRIPT, TDL, WITH_TOP, words, write

seeded = settings(max_examples=25, derandomize=True, database=None, deadline=None)

LETTERS = "abcxyz019_éß犬が개"
names = st.text(LETTERS, min_size=1, max_size=6)
awkward = st.text(LETTERS + "\"'\\#;=()[].,:|", min_size=1, max_size=8)
prose = st.lists(awkward, min_size=1, max_size=3).map(" ".join)
gaps = st.sampled_from([" ", "\n", "\t ", ' ; a "comment" (\n', " #| ) := |# "])

DESCRIPTIONS = {
    "METADATA": 'GRAMMAR_NAME="Toy"\nPROFILES=["a", "b"]\nCITE="""\nx"""\nISO_CODE=jpn\n',
    "ace/config.tdl": CONFIG + ':begin :config.\n:include "config".\n:end :config.\n',
    "lkb/script": f"(setf *orth-path* '(stem)) #+(or :mt) (if t (dolist (x '(1)) {SCRIPT}))",
    "lexdb.dfn": "unifs\ttype\tnil\tsym\nunifs\torthography\t(stem)\tstr-lst\n",
    "lexdb.fld": "type TEXT\northography TEXT\n",
    "lexdb.rev": "a\tme\t2008-01-01\tf\tnoun-lex\tdog\na\tme\t2009-01-01\tt\tnoun-lex\t\\N\n",
}
debris = st.binary(max_size=4) | st.sampled_from(
    [bytes([char]) for char in b"\"'()[]#;.\\\t\n\r\0="] + [b"#|", b"#+", b":=", b"../"]
)
edits = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 8), debris), min_size=1, max_size=4)


@contextmanager
def grammar(files):
    with tempfile.TemporaryDirectory() as folder:
        yield write(Path(folder) / "toy", files)


@seeded
@given(
    st.lists(prose, max_size=4).map("\n".join),
    st.sampled_from(["utf-8", "utf-16-le", "utf-16-be", "utf-32-be"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_any_marked_text_is_read_and_written_back(text, encoding, newline):
    data = ("\ufeff" + text.replace("\n", newline)).encode(encoding)
    decoded = decode(data, "a.tdl")
    assert (decoded.text, decoded.encode(text)) == (text, data)


@seeded
@given(st.binary(), st.sampled_from([None, "utf-8", "utf-16", "euc-jp", "latin-1"]))
def test_any_bytes_give_text_that_a_database_can_store(data, encoding):
    assert not {0, ord("\r")} & set(decode(data, "a.tdl", encoding).text.encode())


@seeded
@given(prose, st.lists(prose, max_size=3))
def test_metadata_reads_back_equal(title, examples):
    title_text, examples_text = (json.dumps(v, ensure_ascii=False) for v in (title, examples))
    text = f"GRAMMAR_NAME = {title_text}\nEXAMPLES={examples_text}"
    with grammar({**WITH_TOP, "METADATA": text}) as folder:
        metadata = find_grammar(folder).metadata
    assert (metadata.title, list(metadata.examples)) == (title, examples)


@seeded
@given(st.lists(names, max_size=5), gaps)
def test_an_ace_setting_reads_back_equal(roots, gap):
    config = gap.join(["parsing-roots", ":=", *roots, ".", CONFIG])
    with grammar({**WITH_TOP, "ace/config.tdl": config}) as folder:
        assert list(find_grammar(folder).settings.roots) == roots


@seeded
@given(st.lists(names, unique=True, max_size=4), gaps, st.sampled_from(["progn", "when t", "time"]))
def test_a_script_loads_its_files_in_order(stems, gap, wrapper):
    files = [f"more {stem}.tdl" for stem in stems]
    paths = [f'(lkb-pathname{gap}(parent-directory){gap}"{file}")' for file in files]
    script = f"{SCRIPT}({wrapper}{gap}(read-tdl-grammar-file-aux (list {gap.join(paths)})))"
    with grammar({**TDL, **dict.fromkeys(files, ""), "lkb/script": script}) as folder:
        assert [step.path.name for step in find_grammar(folder).steps[3:]] == files


@seeded
@given(st.dictionaries(names, awkward, min_size=1, max_size=5))
def test_a_dump_reads_back_equal(entries):
    rows = [f"{name}\tme\t2008-01-01\tf\tnoun-lex\t{word}\n" for name, word in entries.items()]
    dump = "".join(rows).replace("\\", "\\\\")
    with grammar({**WITH_TOP, **DESCRIPTIONS, "lexicon.tdl": "", "lexdb.rev": dump}) as folder:
        assert words(with_lexdb(find_grammar(folder), str(folder / "lexdb.rev"))) == entries


@pytest.mark.parametrize("name", DESCRIPTIONS)
@seeded
@given(edits)
def test_a_damaged_description_still_gives_a_grammar(name, edits):
    data = DESCRIPTIONS[name].encode()
    for where, length, replacement in edits:
        start = int(where * len(data))
        data = data[:start] + replacement + data[start + length :]
    files = {**WITH_TOP, **DESCRIPTIONS, name: data}
    if name == "lkb/script":
        del files["ace/config.tdl"]
    with grammar(files) as folder:
        layout = find_grammar(folder)
        with suppress(LextypedbError):
            layout = with_lexdb(layout, str(folder / "lexdb.rev"))
        assert load_grammar(layout).types
