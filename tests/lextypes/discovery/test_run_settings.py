from lextypes.discovery import find_grammar
from lextypes.structures.labels import Labeller
from parsing.sources import sources_from_folder
from tests.support.grammars import BASE
from tests.support.inputs import CONFIG, SCRIPT, TDL, WITH_TOP, places, write


def with_config(folder, lines, files=None):
    return write(folder, {**WITH_TOP, "ace/config.tdl": CONFIG + lines, **(files or {})})


def test_an_ace_config_gives_the_settings_and_files_for_running(tmp_path):
    config = """
preprocessor := "../rpp/top.rpp".
preprocessor-modules := ../rpp/on.rpp.
variable-property-mapping := "../my.vpm".
token-postags-path := +pos +tags.
chart-dependencies := "A B" "C".
spanning-only-rules := Frag-One frag-two.
invent-ltop := no.
ortho-max-rules := 3.
"""
    files = {
        "rpp/top.rpp": "<part.rpp\n>on\n>absent\n>1",
        "rpp/part.rpp": ":[ ]",
        "rpp/on.rpp": "!a\tb",
        "my.vpm": "e <> e",
        "irregs.tab": "",
    }
    sources = sources_from_folder(with_config(tmp_path, config, files))
    running = sources.running
    assert running.token_postags_path == ("+POS", "+TAGS")
    assert running.chart_dependencies == ((("A", "B"), ("C",)),)
    assert running.spanning_only_rules == ("frag-one", "frag-two")
    assert (running.invent_ltop, running.ortho_max_rules) == (False, 3)
    assert (running.irregular_forms, sources.vpm) == (("irregs.tab",), "e <> e")
    assert (sources.repp.top, sources.repp.active) == ("top", ("on",))
    assert [line.text for line in sources.repp.lines("top")][:2] == [":[ ]", ">on"]
    assert sources.grammar.layout.problems == ()


def test_a_preprocessor_of_too_many_files_gets_a_note(tmp_path, monkeypatch):
    monkeypatch.setattr("lextypes.discovery.run_config._MOST_REPP_FILES", 2)
    files = {"top.rpp": "<one.rpp\n<two.rpp", "one.rpp": "", "two.rpp": ""}
    folder = with_config(tmp_path, 'preprocessor := "../top.rpp".', files)
    [note] = find_grammar(folder).problems
    assert (note.file, note.line, "limit of 2 files" in note.message) == ("top.rpp", 2, True)


def test_an_lkb_script_gives_them_through_its_globals(tmp_path):
    script = """
(lkb-load-lisp (this-directory) "globals.lsp")
(read-repp (lkb-pathname (parent-directory "rpp") "xml.rpp"))
(read-repp (lkb-pathname (parent-directory "rpp") "tokenizer.rpp"))
(setf *repp-calls* '(:xml))
(load-irregular-spellings (list (lkb-pathname (parent-directory) "odd.tab")))
(mt:read-vpm (lkb-pathname (parent-directory) "semi.vpm") :semi)
(mt:read-vpm (lkb-pathname (parent-directory) "other.vpm") :abstract)
"""
    parameters = """
(defparameter *lex-rule-suffix* "_IRULE")
(defparameter *maximal-lex-rule-applications* 7)
(setf *initial-semantics-path* `(,(vsym "SYNSEM") ,(vsym "CONT")))
(setf *ignored-sem-features* (list (vsym "LNK")))
(defparameter *chart-dependencies* '((a b) (c)))
"""
    empty = dict.fromkeys(("rpp/xml.rpp", "rpp/tokenizer.rpp", "odd.tab", "semi.vpm"), "")
    files = {**TDL, **empty, "lkb/script": script + SCRIPT, "lkb/globals.lsp": parameters}
    running = find_grammar(write(tmp_path, files)).settings.running
    assert running.files == ("rpp/tokenizer.rpp", "rpp/xml.rpp", "odd.tab", "semi.vpm")
    assert (running.irregular_form_rule_suffix, running.irregular_forms_only) == ("_irule", False)
    assert (running.semantics_path, running.mrs_deleted_roles) == (("SYNSEM", "CONT"), ("LNK",))
    assert (running.chart_dependencies, running.ortho_max_rules) == (((("A", "B"), ("C",)),), 7)


def test_a_bare_top_file_takes_the_files_with_the_usual_names(tmp_path):
    files = {**WITH_TOP, "repp/vanilla.rpp": "", "semi.vpm": ""}
    assert find_grammar(write(tmp_path, files)).settings.running.files == (
        "repp/vanilla.rpp",
        "semi.vpm",
    )


def test_a_file_that_is_absent_or_outside_the_folder_is_left_out_with_a_note(tmp_path):
    (tmp_path / "outside.tab").write_text("")
    config = 'irregular-forms := "../../outside.tab".\npreprocessor := "../gone.rpp".'
    layout = find_grammar(with_config(tmp_path / "grammar", config))
    assert layout.settings.running.files == ()
    assert sorted((each.line, each.severity, each.message) for each in layout.problems) == [
        (2, "note", "../outside.tab leads outside the grammar's folder."),
        (3, "note", "gone.rpp is not there."),
    ]


def test_a_second_config_is_named_unless_metadata_chooses(tmp_path):
    files = {"ace/my-config.tdl": CONFIG, "ace/config-part.tdl": "orth-path := STEM."}
    layout = find_grammar(with_config(tmp_path, "", files))
    assert places(layout) == [("entry-point", "ace/config.tdl", 0)]
    assert layout.problems[0].message.endswith(": ace/my-config.tdl.")
    assert places(find_grammar(write(tmp_path, {"METADATA": 'ACE_CONFIG="ace/config.tdl"'}))) == []


def test_the_top_type_and_the_label_path_are_obeyed(tmp_path):
    config = 'top-type := Thing.\nlabel-path := TAG TEXT.\nparse-node-labels := "../labels.tdl".'
    files = {
        "base.tdl": BASE.replace("*top*", "thing")
        + "tag := thing & [ TEXT string ].\nlabel := sign & [ TAG tag ].",
        "labels.tdl": 'n := label & [ TAG.TEXT "N", SYNSEM.LOCAL.CAT.HEAD noun ].',
    }
    sources = sources_from_folder(with_config(tmp_path, config, files))
    system = sources.system
    labeller = Labeller(system, sources.instances("label").values())
    assert labeller.label(system.instance(sources.entry("dog_n").declaration)) == "N"
    assert system.problems() == []
