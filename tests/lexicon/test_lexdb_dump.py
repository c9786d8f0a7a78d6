import pytest

from lexicon.lexdb import with_lexdb
from lextypes.discovery import find_grammar
from lextypes.errors import LextypedbError
from lextypes.loading import load_grammar
from tests.support.grammars import import_folder
from tests.support.inputs import CONFIG, WITH_TOP, places, words, write

FIELDS = "type TEXT\northography TEXT\nkeyrel TEXT\nconfidence real DEFAULT 1\n"
MAPPINGS = """\
id\tname\t\tsym
orth\torthography\t\tstr-rawlst
unifs\ttype\tnil\tsym
unifs\torthography\t(stem)\tstr-lst
unifs\tkeyrel\t(synsem local cont pred)\tmixed
"""


def row(name, word, stamp="2006-01-01 00:00:00+01", dead="f", keyrel="\\N"):
    return "\t".join([name, "model", stamp, dead, "noun-lex", word, keyrel, "1"]) + "\n"


def layout_of(folder, dump, **others):
    files = {"fld": FIELDS, "dfn": MAPPINGS, "rev": dump, **others}
    write(folder, {**WITH_TOP, "lexicon.tdl": "", "ace/config.tdl": CONFIG + "orth-path := STEM."})
    write(folder, {f"lex/lexdb.{end}": text for end, text in files.items() if text is not None})
    return with_lexdb(find_grammar(folder), str(folder / "lex/lexdb.rev"))


def test_a_row_becomes_an_entry_at_its_own_line(tmp_path):
    dump = ";;; a comment\n\n" + row("hot_dog", 'hot "dog\\\\', keyrel='"_dog_n_rel"') + "\\.\n"
    layout = layout_of(tmp_path, dump)
    [statement] = load_grammar(layout).instances["hot_dog"].statements
    assert (statement.file, statement.line, layout.problems) == ("lex/lexdb.rev", 3, ())
    assert statement.text.endswith('SYNSEM.LOCAL.CONT.PRED "_dog_n_rel" ].')
    assert words(layout) == {"hot_dog": 'hot "dog\\'}


@pytest.mark.parametrize(
    ("early", "late"),
    [
        ("2006-01-01 12:00:00+09", "2006-01-01 08:00:00.5+00"),
        ("Wed Nov 19 11:26:49 JST 2008", "Mon Dec  1 09:00:00 JST 2008"),
    ],
)
def test_the_latest_revision_counts_and_may_be_a_death(tmp_path, early, late):
    dump = row("a", "new", late) + row("A", "old", early)
    dump += row("b", "gone", late, dead="t") + row("b", "was", early)
    dump += row("c", "gone", early, dead="t") + row("c", "back", late)
    assert words(layout_of(tmp_path, dump)) == {"a": "new", "c": "back"}


@pytest.mark.parametrize(
    ("kind", "value", "tdl"),
    [
        ("symbol", "noun", "noun"),
        ("str", "Kim", '"Kim"'),
        ("string", '"Kim"', '"Kim"'),
        ("mixed", "dog_rel", "dog_rel"),
        ("str-dlst", "a b", '<! "a", "b" !>'),
        ("(lst cat head)", 'noun * "b"', '< [ CAT.HEAD noun ], [ ], [ CAT.HEAD "b" ] >'),
        ("(dlst-t '- head)", "- *", "<! [ ], [ HEAD * ] !>"),
    ],
)
def test_each_kind_of_mapping_gives_its_tdl(tmp_path, kind, value, tdl):
    mappings = MAPPINGS.replace("(synsem local cont pred)\tmixed", f"(args)\t{kind}")
    layout = layout_of(tmp_path, row("a", "a", keyrel=value), dfn=mappings)
    assert layout.steps[-1].text == f'a := noun-lex & [ STEM < "a" >, ARGS {tdl} ].\n'


def test_a_bad_row_or_value_costs_only_itself(tmp_path):
    dump = "short\trow\n" + row("a.b", "x") + row("c", "c", keyrel="x ]. evil := y") + row("d", "d")
    layout = layout_of(tmp_path, dump)
    assert places(layout) == [("lexdb-row", "lex/lexdb.rev", line) for line in (1, 2, 3)]
    assert words(layout) == {"c": "c", "d": "d"}


def test_spaces_around_a_value_or_a_null_are_no_part_of_it(tmp_path):
    layout = layout_of(tmp_path, row("a ", " dog", keyrel="\\N "))
    assert layout.steps[-1].text == 'a := noun-lex & [ STEM < "dog" > ].\n'


def test_a_stale_orthography_path_gives_way_to_that_of_the_grammar(tmp_path):
    mappings = MAPPINGS.replace("(stem)\tstr-lst", "(orth)\tstr-dlst")
    layout = layout_of(tmp_path, row("a", "dog"), dfn=mappings)
    assert (words(layout), layout.problems[0].severity) == ({"a": "dog"}, "note")


@pytest.mark.parametrize(
    "description",
    [
        {"README": "The columns:\n\nname \nuserid\nmodstamp\nnote\ntype\northography\n"},
        {
            "su-init.sql": "CREATE TABLE lex (\nname TEXT,\n-- ours\nuserid TEXT,\nmodstamp DATE,\n"
            "note TEXT,\ntype TEXT,\northography TEXT,\nPRIMARY KEY (name));"
        },
    ],
)
def test_columns_that_the_fld_does_not_fit_are_sought_in_other_descriptions(tmp_path, description):
    write(tmp_path / "lex", description)
    layout = layout_of(tmp_path, "a\tmodel\t2008-01-01\thm\tnoun-lex\tdog\n")
    assert (words(layout), layout.problems) == ({"a": "dog"}, ())


def test_a_header_names_the_columns(tmp_path):
    layout = layout_of(tmp_path, "Name\tOrthography\tType\na\tdog\tnoun-lex\n", fld=None)
    assert (words(layout), layout.problems) == ({"a": "dog"}, ())


def test_an_undescribed_dump_gives_what_is_certain_and_says_so(tmp_path):
    layout = layout_of(tmp_path, row("a", "dog", keyrel="dog_rel"), fld=None, dfn=None)
    assert layout.steps[-1].text == 'a := noun-lex & [ STEM < "dog" > ].\n'
    assert [problem.code for problem in layout.problems] == ["lexdb-columns", "lexdb-mapping"]


@pytest.mark.parametrize(
    ("dump", "message"), [(None, "no file"), ("a := b.", "no rows"), (bytes(99), "binary")], ids=str
)
def test_what_is_no_dump_is_refused(tmp_path, dump, message):
    with pytest.raises(LextypedbError, match=message):
        layout_of(tmp_path, dump)


def test_an_import_follows_the_dump_as_it_changes(db, tmp_path):
    for count in (1, 2):
        layout_of(tmp_path, "".join(row(f"entry{n}", "dog") for n in range(count)))
        snapshot = import_folder(tmp_path, "toy", lexdb=str(tmp_path / "lex/lexdb.rev")).snapshot
        assert (snapshot.counts["entries"], snapshot.counts["lexical_types"]) == (count, 1)
