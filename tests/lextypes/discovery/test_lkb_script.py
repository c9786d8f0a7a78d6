import pytest

from lextypes.discovery import find_grammar
from lextypes.errors import NoGrammarError
from lextypes.models import Definition, StoredProblem
from tests.support.grammars import import_folder
from tests.support.inputs import LOAD_LEXICON, LOAD_TYPES, SCRIPT, TDL, places, words, write

LOAD_OTHER = LOAD_LEXICON.replace("lexicon.tdl", "other.tdl")
OTHER = {"other.tdl": 'cat_n := noun-lex & [ STEM < "cat" > ].'}


def layout_of(folder, script, files=OTHER):
    return find_grammar(write(folder, {**TDL, "lkb/script": script, **files}))


def test_each_loader_gives_its_files_their_status(tmp_path):
    statuses = {
        "read-cached-lex-if-available": "lex-entry",
        'read-cached-sublex-if-available "more"': "lex-entry",
        "read-tdl-grammar-file-aux": "rule",
        "read-tdl-lex-rule-file-aux": "lex-rule",
        "lkb::READ-MORPH-FILE-AUX": "lex-rule",
        "read-tdl-psort-file-aux": "",
        "read-tdl-start-file-aux": "",
        "read-token-mapping-file-aux": "token-mapping-rule",
    }
    loaders = [*statuses, "read-tdl-parse-node-file-aux", "read-cached-leaf-types-if-available"]
    script = "".join(
        f'({loader} (lkb-pathname (parent-directory) "{n}.tdl"))'
        for n, loader in enumerate(loaders)
    )
    layout = layout_of(tmp_path, LOAD_TYPES + script, {f"{n}.tdl": "" for n in range(10)})
    assert [step.environment.status for step in layout.steps[2:-1]] == list(statuses.values())
    assert layout.steps[-1].environment.is_type
    assert layout.label_files == (tmp_path / "8.tdl",)


@pytest.mark.parametrize(
    "named",
    [
        '(lkb-pathname (parent-directory"/lex") "a b.tdl")',
        '(list (lkb-pathname (this-directory) "../lex/a b.tdl") #+:null "no")',
        '(merge-pathnames "lex/a b.tdl" *grammar-directory*)',
        '\'("lex/a b.tdl")',
        '(mapcar #\'(lambda (f) (lkb-pathname (parent-directory "lex") f)) \'("a b.tdl"))',
        '(loop for f in \'("a b") collect (concatenate \'string "lex/" f ".tdl"))',
        '(if (lkb-version-after-p "2005") #p"lex/a b.tdl" "no.tdl")',
    ],
)
def test_a_file_may_be_named_in_many_ways(tmp_path, named):
    script = f"(setf *grammar-directory* (parent-directory)){LOAD_TYPES}"
    script += f"(read-tdl-lex-file-aux {named})"
    layout = layout_of(tmp_path, script, {"lex/a b.tdl": OTHER["other.tdl"]})
    assert (words(layout), layout.problems) == ({"cat_n": "cat"}, ())


@pytest.mark.parametrize(
    "form",
    [
        "(time (progn YES))",
        "YES YES",
        "(if (and (boundp '*lexdb-params*) *lexdb-params*) (progn NO) YES)",
        "(if nil NO YES)",
        "(if (a-test-of-the-lkb) YES NO)",
        "(if (a-test-of-the-lkb) (print 1) YES)",
        "(cond (*lexdb-params* NO) (t YES))",
        "(defparameter *robust* nil) (when *robust* NO) (unless *robust* YES)",
        '(when (probe-file (lkb-pathname (this-directory) "gone")) NO) YES',
        "(handler-case YES (error (condition) NO))",
        "#+:mt YES #+:null NO #-(or :lkb :pet) NO",
        "#+(and :tsdb (not :robust)) YES",
        "(pushnew :robust *features*) #+:robust YES #-:robust NO",
        "(let ((quiet t)) (dolist (once '(1)) YES))",
        "(defun reload () NO) '(NO) YES",
        '#| NO #| nested |# NO |# (print #\\( "a \\" ;") YES',
    ],
)
def test_only_what_the_lkb_would_load_is_loaded(tmp_path, form):
    script = LOAD_TYPES + form.replace("YES", LOAD_LEXICON).replace("NO", LOAD_OTHER)
    layout = layout_of(tmp_path, script)
    assert [step.path.name for step in layout.steps[2:]] == ["lexicon.tdl"]
    assert [problem for problem in layout.problems if problem.severity != "note"] == []


def test_files_of_a_variant_that_is_switched_off_are_named(tmp_path):
    [note] = layout_of(tmp_path, f"{SCRIPT}#+:robust {LOAD_OTHER}").problems
    assert (note.line, note.severity) == (5, "note")
    assert "other.tdl" in note.message


def test_a_feature_is_taken_as_on_where_there_is_no_lexicon_without_it(tmp_path):
    layout = layout_of(tmp_path, f"{LOAD_TYPES}#+:null {LOAD_OTHER}#+:full {LOAD_LEXICON}")
    assert [step.path.name for step in layout.steps[2:]] == ["lexicon.tdl"]
    assert "feature :full" in layout.problems[0].message


def test_parameters_come_from_the_lisp_files_that_the_script_loads(tmp_path):
    files = {
        "Version.lisp": '(defparameter *grammar-version* "Toy (1)")',
        "lkb/globals.lsp": """
            (def-lkb-parameter *orth-path* '(stem) "where the spelling is")
            (defparameter lkb::*diff-list-type* '*dlist*)
            (defparameter *start-symbol* #+:robust '(any) #-:robust 'root)
            (setf *chart-limit* 100 *deleted-daughter-features* '(args head-dtr))
            (lkb-load-lisp (this-directory) "globals.lsp")""",
    }
    script = """(lkb-load-lisp (parent-directory) "Version.lisp" t)
        (lkb-load-lisp (this-directory) "globals") (lkb-load-lisp (this-directory) "gone.lsp")"""
    layout = layout_of(tmp_path, script + SCRIPT, files)
    assert (layout.version, layout.problems) == ("Toy (1)", ())
    assert (layout.settings.orth_path, layout.settings.diff_list_type) == (("STEM",), "*dlist*")
    assert layout.settings.roots == ("root",)
    assert layout.settings.deleted_daughters == ("ARGS", "HEAD-DTR")


def test_entries_in_the_customary_file_are_generic(tmp_path):
    layout = layout_of(tmp_path, SCRIPT.replace("lexicon", "gle"), {"gle.tdl": ""})
    assert layout.steps[-1].environment.status == "generic-lex-entry"


@pytest.mark.parametrize(
    ("fault", "code"),
    [
        (LOAD_OTHER.replace("other", "gone"), "missing-file"),
        (LOAD_OTHER.replace("other.tdl", "../private.txt"), "file-refused"),
        ("(read-tdl-lex-file-aux (ask-user))", "lkb-script"),
        (")", "lisp-syntax"),
        ("(progn", "lisp-syntax"),
    ],
)
def test_a_fault_is_reported_by_line_and_the_rest_is_loaded(tmp_path, fault, code):
    script = f"{LOAD_TYPES}{fault}\n{LOAD_LEXICON}"
    layout = layout_of(tmp_path / "toy", script, {"../private.txt": "x := y."})
    assert places(layout) == [(code, "lkb/script", 4)]
    assert "dog_n" in words(layout)


@pytest.mark.parametrize(
    "excess", ["(" * 5000, "'" * 5000, "(dolist (x '(1 2 3 4 5 6 7 8 9)) " * 12 + ")" * 12], ids=len
)
def test_a_script_that_nests_or_loops_too_much_is_cut_short(tmp_path, excess):
    layout = layout_of(tmp_path, SCRIPT + excess)
    assert (len(layout.steps), len(layout.problems)) == (3, 1)


def test_a_script_is_never_run(tmp_path):
    layout_of(tmp_path, f'{SCRIPT} #.(run-program "touch" \'("{tmp_path}/ran"))')
    assert not (tmp_path / "ran").exists()


def test_a_lexicon_that_is_only_in_a_database_is_pointed_out(tmp_path):
    [note] = layout_of(tmp_path, LOAD_TYPES + "(load-lexdb-from-script)").problems
    assert "--lexdb" in note.action


def test_a_grammar_in_path_notation_is_refused_as_that(tmp_path):
    with pytest.raises(NoGrammarError, match="path notation"):
        layout_of(tmp_path, LOAD_TYPES.replace("-tdl-", "-"))


def test_a_class_exercise_with_its_own_geometry_imports(db, tmp_path):
    files = {
        "script": """
            (lkb-load-lisp (this-directory) "globals.lsp")
            (read-tdl-type-files-aux (list (lkb-pathname (this-directory) "types.tdl")))
            (read-tdl-lex-file-aux (lkb-pathname (this-directory) "lexicon.tdl"))""",
        "globals.lsp": """
            (def-lkb-parameter *orth-path* '(orth list first))
            (def-lkb-parameter *diff-list-type* '*dlist*)""",
        "METADATA": "HEAD_PATH=HEAD",
        "types.tdl": """
            string := *top*. noun := *top*. *list* := *top*. *null* := *list*.
            *ne-list* := *list* & [ FIRST *top*, REST *list* ].
            *dlist* := *top* & [ LIST *list*, LAST *list* ].
            noun-lxm := *top* & [ ORTH *dlist*, HEAD noun ].""",
        "lexicon.tdl": """
            dog := noun-lxm & [ ORTH <! "dog" !> ].
            cat := noun-lxm & [ ORTH.LIST.FIRST "cat" ].""",
    }
    snapshot = import_folder(write(tmp_path, files), "toy").snapshot
    assert words(find_grammar(tmp_path)) == {"dog": "dog", "cat": "cat"}
    assert Definition.objects.get(snapshot=snapshot, name="noun-lxm").head == "noun"
    assert not StoredProblem.objects.of(snapshot).exists()
