import os

from hypothesis import given, settings
from hypothesis import strategies as st

from lextypes.docstrings import Documentation, Example, Todo, format_docstring, parse_docstring
from lextypes.tdl.reader import parse_statement
from lextypes.tdl.syntax import quote_docstring


def test_tags_give_names_and_examples_and_the_rest_is_the_definition():
    documentation = parse_docstring(
        "<name lang='ja'>主格助詞\n<name lang=\"en\">Nominative</name>\nMarks the *subject*.\n"
        "<ex> 犬 が 走る\n<gloss>dog NOM run\n<translation>A dog runs.\n<nex>が 犬</nex>\n<nex>\n"
        "<mex>犬 走る\n<native> stays text, like https://example.org/<ex>"
    )
    assert documentation == Documentation(
        names={"ja": "主格助詞", "en": "Nominative"},
        definition="Marks the *subject*.\n<native> stays text, like https://example.org/<ex>",
        examples=(
            Example("犬 が 走る", "good", "dog NOM run", "A dog runs."),
            Example("が 犬", "bad"),
            Example("犬 走る", "marginal"),
        ),
    )


def test_the_criteria_go_on_after_an_example():
    read = parse_docstring("Def.\nCriteria\n----\nOne:\n<ex> a\n<gloss> g\nTwo:\n<nex> b")
    assert (read.definition, read.criteria) == ("Def.", "One:\nTwo:")


def test_todos_are_split_at_dates_and_bullets_and_end_where_prose_resumes():
    documentation = parse_docstring(
        "Text.\nFIXME a better example\nToDo\n----\nFirst\n(TK 07-04-04)Second,\n(continued)\n"
        "- Third\n\nMore text.\n## Criteria\nTakes a noun."
    )
    todos = ["a better example", "First", "(TK 07-04-04)Second,\n(continued)", "Third"]
    assert [todo.text for todo in documentation.todos] == todos
    assert documentation.definition == "Text.\n\nMore text."
    assert documentation.criteria == "Takes a noun."


def test_older_grammars_document_a_type_in_the_comment_above_it(load):
    grammar = load(
        """:begin :type.
; Unrelated.
; <type val="to">
; <name-ja>格助詞ト
; <description>Marks a partner
; in an action.
; <ex>部長 と 会う
; <nex>
; <todo>Split it.
; </type>
to := *top*.
; Only a <remark>.
ga := *top*. :end :type."""
    )
    assert parse_docstring(grammar.types["to"].docstring) == Documentation(
        {"ja": "格助詞ト"},
        "Marks a partner\nin an action.",
        examples=(Example("部長 と 会う"),),
        todos=(Todo("Split it."),),
    )
    assert grammar.types["ga"].docstring == ""


PIECES = ['"', '"""', "\\", "<ex>", "</ex>", "<name>", "ToDo", "todo: ", "Criteria", "----", "- "]
PIECES += ["(07-04-04)", "# ", "犬", "a", " ", "    ", "\n", "\n\n", "a := b.", ";", "|#"]
texts = st.lists(st.sampled_from(PIECES), max_size=7).map("".join)
documentations = st.builds(
    Documentation,
    st.dictionaries(st.sampled_from(["ja", "pt-BR"]), texts),
    texts,
    texts,
    st.lists(st.builds(Example, texts, st.sampled_from(["good", "bad"]), texts, texts), max_size=2),
    st.lists(st.builds(Todo, texts), max_size=2),
)


def words(documentation):
    """What must survive: everything but white space and parts that are empty."""
    examples = [each for each in documentation.examples if each.text.strip()]
    return (
        {key: name.split() for key, name in documentation.names.items() if name.strip()},
        documentation.definition.split(),
        documentation.criteria.split(),
        [(e.text.split(), e.judgement, e.gloss.split(), e.translation.split()) for e in examples],
        [todo.text.split() for todo in documentation.todos if todo.text.strip()],
    )


@settings(
    derandomize=True,
    max_examples=int(os.environ.get("TDL_FUZZ_ROUNDS", "200")),
    deadline=None,
    database=None,
)
@given(documentations)
def test_any_documentation_written_into_tdl_reads_back(documentation):
    written = format_docstring(documentation)
    statement = parse_statement(f"a := b {quote_docstring(written)}.")
    read = parse_docstring(statement.docstring)
    assert words(read) == words(documentation)
    assert format_docstring(read) == written
