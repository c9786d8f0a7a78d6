import pytest

from tests.support.described import describer_in, write_described


@pytest.fixture(scope="module")
def describer(tmp_path_factory):
    return describer_in(write_described(tmp_path_factory.mktemp("described")))[0]


def said(describer, name, *others):
    return [clause.text for clause in describer.lexical_type(name, others).clauses]


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("t-give", "V: NP[nom] ⟨NP, (PP[to])⟩"),
        ("t-eat", "V: NP[nom] ⟨(NP[acc])⟩"),
        ("t-place", "P: ⟨NP⟩ MOD ⟨VP⟩"),
        ("t-noun", "NP: ⟨ ⟩"),
        ("t-odd", "h4: ⟨…⟩"),
    ],
)
def test_a_frame_names_categories_by_label_or_else_by_head_type(describer, name, line):
    assert str(describer.lexical_type(name).frame) == line


def test_each_argument_has_a_clause_with_its_side_and_role_and_the_path_that_says_so(describer):
    paths = {each.text: ".".join(each.path) for each in describer.lexical_type("t-eat").clauses}
    taking = "Precedes its optional complement, a noun phrase in the case `acc`."
    assert paths[taking] == "SYNSEM.LOCAL.CAT.VAL.COMPS.FIRST"
    assert paths["ARG2 is its complement."] == "SYNSEM.LOCAL.CONT.RELS.LIST.FIRST.ARG2"
    assert "Takes a noun phrase in the case `nom` as its subject." in paths


def test_the_side_of_a_modifier_comes_from_the_rules_that_can_take_it(describer):
    expected = "Makes a phrase that can modify a verb phrase, on its left."
    assert expected in said(describer, "t-place")


def test_a_shared_subject_is_control_if_it_has_a_role_and_raising_if_not(describer):
    assert said(describer, "t-try")[-1].startswith("Control: ")
    assert said(describer, "t-seem")[-1].startswith("Raising: ")


def test_a_contrast_names_what_differs(describer):
    assert said(describer, "t-place", "t-marker")[-1] == (
        "Unlike `t-marker`, it adds a relation of its own and can modify `VP`."
    )
    tense = "Unlike `t-eats`, it has `TENSE past` rather than `now`."
    assert said(describer, "t-ate", "t-eats")[-1] == tense
    assert "INDEX.TENSE past" in said(describer, "t-ate", "t-eat")[-1]


def test_a_complement_is_not_optional_unless_some_rule_drops_it(tmp_path):
    rules = write_described(tmp_path) / "rules.tdl"
    rules.write_text(rules.read_text().replace("OPT +", "OPT -"))
    assert str(describer_in(tmp_path)[0].lexical_type("t-eat").frame) == "V: NP[nom] ⟨NP[acc]⟩"


def test_what_a_type_leaves_open_is_not_denied(describer):
    assert said(describer, "t-odd") == ["Its head type is `h4`."]
    assert "modif" not in said(describer, "t-place", "t-odd")[-1]


def test_a_type_without_a_structure_says_why(describer):
    assert "do not unify" in said(describer, "t-broken")[0]
    assert "not defined" in said(describer, "t-lost")[0]


def test_a_rule_has_letters_for_open_categories_until_a_word_heads_it(describer):
    assert str(describer.rule("head-comp").production) == "X → X[head] Y"
    assert str(describer.rule_over("head-comp", "t-eat")) == "VP → V[head] NP"
    assert str(describer.rule_over("subj-head", "t-eat")) == "S → NP VP[head]"
    assert describer.rule_over("head-comp", "t-noun") is None


def test_a_grammar_with_its_own_valence_list_and_no_labels_is_described(tmp_path):
    folder = write_described(tmp_path)
    (folder / "labels.tdl").write_text("")
    for name in ("types.tdl", "rules.tdl"):
        (folder / name).write_text((folder / name).read_text().replace("COMPS", "NEXT"))
    described = describer_in(folder)[0].lexical_type("t-marker")
    assert [each.category for each in described.frame.complements] == ["h1"]
    assert described.clauses[1].text.startswith("Precedes its `NEXT` argument")


def described_with(folder, types, parents):
    """Each parent gets an entry."""
    write_described(folder)
    with (folder / "types.tdl").open("a") as file:
        file.write(types)
    with (folder / "lexicon.tdl").open("a") as file:
        file.writelines(f'e-{name} := {name} & [ STEM < "x" > ].\n' for name in parents)
    return describer_in(folder)[0]


def test_a_vague_head_is_a_choice_of_labels_with_the_relation_that_picks_the_phrase(tmp_path):
    types = """
    key_rel := *top*. picked_rel := key_rel. other_rel := key_rel. synsem :+ [ MIN key_rel ].
    h13 := head. h1 :+ h13. h3 :+ h13.
    t-pick := verbal & [ SYNSEM.LOCAL.CAT.VAL.COMPS
                         < [ OPT -, MIN picked_rel, LOCAL.CAT [ HEAD h13, VAL.COMPS < > ] ] > ].
    """
    describer = described_with(tmp_path, types, ["t-pick"])
    assert str(describer.lexical_type("t-pick").frame) == "V: NP[nom] ⟨PP|NP[picked_rel]⟩"
    assert "a prepositional phrase or a noun phrase whose relation is `picked_rel`" in " ".join(
        said(describer, "t-pick")
    )


@pytest.mark.parametrize(("common", "is_named"), [(20, False), (0, True)])
def test_a_head_below_that_of_the_label_is_named_only_if_it_rules_words_out(
    tmp_path, common, is_named
):
    nouns = {f"n{i}": "below" if i < common else "h1" for i in range(20)}
    types = "below := h1. t-want := t-eat &"
    types += " [ SYNSEM.LOCAL.CAT.VAL.COMPS.FIRST.LOCAL.CAT.HEAD below ]."
    types += "".join(f" {n} := t-noun & [ SYNSEM.LOCAL.CAT.HEAD {h} ]." for n, h in nouns.items())
    describer = described_with(tmp_path, types, ["t-want", *nouns])
    assert ("a noun phrase (`below`)" in " ".join(said(describer, "t-want"))) == is_named
