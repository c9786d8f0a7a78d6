def test_a_lookup_is_a_table_of_types_with_an_example_each(grammar):
    shown = grammar.lookup("に")._repr_html_()
    assert shown.index("ga-wo-ni-p-lex") < shown.index(">26<") < shown.index("<mark>に</mark>")
    assert grammar.lookup("<b>")._repr_html_() == "<p>The lexicon lacks &lt;b&gt;.</p>"


def test_a_type_has_its_definition_and_its_derived_description(grammar):
    shown = grammar.type("v-to-lex")._repr_html_()
    assert shown.index("Reciprocal verb") < shown.index("Derived") < shown.index("&lt;nex&gt;")
    assert "inu_n := " in grammar.entry("inu_n")._repr_html_()


def test_rankings_show_their_best_types_and_not_all_their_fields(grammar):
    ranked = grammar.which_type("犬が", seconds=0)
    assert repr(ranked) == "<Analysis 犬/ordinary-nohon-n-lex が/ga-wo-ni-p-lex>"
    assert "<code>ga-wo-ni-p-lex</code>" in ranked._repr_html_()
    suggested = grammar.suggest("<山>")
    assert repr(suggested).startswith(f"<Suggestions for '<山>': {suggested.candidates[0].type}, ")
    assert "<山>" not in suggested._repr_html_()


def test_an_examples_tree_marks_its_word(grammar):
    example = grammar.type("v-to-lex").examples()[0]
    assert example.draw().svg != grammar.sentence(example.profile, example.id).draw().svg
