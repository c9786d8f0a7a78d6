from lextypes.discovery import find_grammar
from tests.support.inputs import CONFIG, WITH_TOP, places, write


def layout_of(folder, config, **others):
    named = {f"ace/{name}.tdl": text for name, text in others.items()}
    return find_grammar(write(folder, {**WITH_TOP, "ace/config.tdl": config, **named}))


def test_settings_are_read_quoted_or_not_and_the_last_of_a_key_counts(tmp_path):
    version = '(in-package :lkb)\n(defparameter *grammar-version* "Toy (1.2)")'
    write(tmp_path, {"etc/v.lsp": version, "labels.tdl": "", "etc/rules.hds": ""})
    layout = layout_of(
        tmp_path,
        """
        grammar-top := ../top.tdl.  ; no quotes
        version:="../etc/v.lsp".
        parse-node-labels := ../labels.
        preprocessor-modules := ../rpp/a.rpp ../rpp/b.rpp.
        orth-path := STEM.
        orth-path := morph list.;a comment
        #| orth-path := ORTH. |#
        list-type := *List*
        deleted-daughters :=
          ARGS ; the others are below
          HEAD-DTR
        .
        spanning-only-rules := .
        parsing-roots := root frag.""",
    )
    assert layout.steps[0].path == tmp_path / "top.tdl"
    assert (layout.version, layout.label_files) == ("Toy (1.2)", (tmp_path / "labels.tdl",))
    assert layout.rule_heads_file == tmp_path / "etc/rules.hds"
    assert (layout.settings.orth_path, layout.settings.list_type) == (("MORPH", "LIST"), "*list*")
    assert layout.settings.deleted_daughters == ("ARGS", "HEAD-DTR")
    assert (layout.settings.roots, layout.problems) == (("root", "frag"), ())


def test_shared_settings_are_included_but_tdl_blocks_are_no_part_of_the_grammar(tmp_path):
    config = """
        :begin :config.
          :include "common".
        :end :config.
        :begin :instance.
          :include "qc".
          orth-path := quick-check & [ ARGS < > ].
        :end :instance.
        """
    layout = layout_of(tmp_path, config, common=CONFIG + "orth-path := ORTH.")
    assert (layout.settings.orth_path, layout.problems) == (("ORTH",), ())
    assert tmp_path / "ace/common.tdl" in layout.config_files


def test_missing_files_and_include_cycles_are_reported_by_line(tmp_path):
    config = CONFIG + ':include "common".\nparse-node-labels := "../gone.tdl".'
    layout = layout_of(tmp_path, config, common='\n\n\n:include "config".')
    assert places(layout) == [
        ("include-cycle", "ace/common.tdl", 4),
        ("missing-file", "ace/config.tdl", 3),
    ]


def test_head_and_valency_are_sought_beside_the_semantics(tmp_path):
    settings = layout_of(tmp_path, CONFIG + "semantics-path := SYNSEM LOC CONT.").settings
    assert settings.head_path == ("SYNSEM", "LOC", "CAT", "HEAD")
    assert settings.content_path == ("SYNSEM", "LOC", "CONT")


def test_a_name_in_another_case_is_found_with_a_warning(tmp_path):
    layout = layout_of(tmp_path, 'grammar-top := "..\\Top.tdl".')
    assert layout.steps[0].path == tmp_path / "top.tdl"
    assert places(layout) == [("file-case", "ace/config.tdl", 1)]


def test_without_the_setting_labels_are_those_that_the_top_file_includes(tmp_path):
    write(tmp_path, {**WITH_TOP, "ace/config.tdl": CONFIG, "labels.tdl": "np := sign."})
    assert find_grammar(tmp_path).label_files == ()
    top = WITH_TOP["top.tdl"] + ':begin :instance. :include "labels". :end :instance.'
    assert find_grammar(write(tmp_path, {"top.tdl": top})).label_files == (tmp_path / "labels.tdl",)
