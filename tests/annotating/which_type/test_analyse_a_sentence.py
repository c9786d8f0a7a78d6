import pytest

from lextypedb.annotating.which_type.analysis import analyse
from lextypedb.annotating.which_type.index import RANKING
from tests.support.barking import BARKING, LEXICON, PEELING
from tests.support.grammars import TOP, import_folder


def analysed(client, text, grammar="toy"):
    return client.get(f"/api/v1/grammars/{grammar}/analyse", {"text": text}).json()


def best(answer):
    return [(t["form"], t["candidates"][0]["type"]) for t in answer["tokens"] if t["candidates"]]


def test_the_neighbours_decide_between_the_types_of_a_word(barks, client):
    barks(a=BARKING + PEELING)
    assert best(analysed(client, "Cats bark.")) == [("Cats", "noun-lex"), ("bark", "verb-lex")]
    _, bark, _ = analysed(client, " the  bark peels")["tokens"]
    assert (bark["start"], bark["end"]) == (6, 10)
    assert [each["type"] for each in bark["candidates"]] == ["noun-lex", "verb-lex"]
    assert sum(each["probability"] for each in bark["candidates"]) == pytest.approx(1)
    likest = analysed(client, "cats bark")["tokens"][1]["candidates"][0]["examples"][0]
    assert (likest["text"], likest["spans"]) == ("cats bark", [{"start": 5, "end": 9}])


def test_an_ending_that_no_rule_of_the_grammar_makes_is_not_guessed(barks, client):
    barks(a=BARKING)
    (owls,) = analysed(client, "owls")["tokens"]
    assert not owls["known"]


def test_a_form_that_no_tree_has_is_traced_to_its_entry_by_the_rules(sample, client):
    RANKING.ensure(sample.snapshot)
    answer = analysed(client, "太郎が歩かない。", "sample")
    (verb,) = [token for token in answer["tokens"] if token["form"] == "歩か"]
    assert [each["source"] for each in verb["candidates"]] == ["inflection"]


def test_spaces_are_kept_and_a_multiword_entry_is_offered_beside_its_words(barks, client):
    barks(a=BARKING)
    answer = analysed(client, "the hot dog")
    assert [token["form"] for token in answer["tokens"]] == ["the", "hot", "dog"]
    assert [(w["form"], w["candidates"][0]["type"]) for w in answer["multiwords"]] == [
        ("hot dog", "noun-lex")
    ]


def test_with_no_treebank_an_unknown_word_gets_generic_entries_and_suggestions_unranked(
    db, write_grammar, client
):
    generic = ':begin :instance :status generic-lex-entry.\n:include "gen".\n:end :instance.\n'
    files = {"top.tdl": TOP + generic, "gen.tdl": "generic_verb := verb-lex."}
    import_folder(write_grammar(files=files), "toy")
    answer = analysed(client, "zebras bark")
    zebras, bark = answer["tokens"]
    assert not answer["ranked"] and not zebras["known"]
    assert [(c["type"], c["source"], c["entries"]) for c in zebras["candidates"]] == [
        ("verb-lex", "generic", ["generic_verb"]),
        ("noun-lex", "suggestion", []),
    ]
    assert [(c["type"], c["probability"]) for c in bark["candidates"]] == [
        ("noun-lex", None),
        ("verb-lex", None),
    ]
    page = client.get("/toy/analyse", {"text": "zebras bark"}).text
    assert "unranked" in page and "lookup, not parsing" in page


def test_japanese_without_spaces_is_cut_as_the_treebank_cuts_it(sample, client):
    RANKING.ensure(sample.snapshot)
    answer = analysed(client, "太郎が本を読んだ。", "sample")
    assert " ".join(token["form"] for token in answer["tokens"]) == "太郎 が 本 を 読ん だ 。"
    assert ("が", "ga-wo-ni-p-lex") in best(answer)


def test_odd_text_stays_text_and_too_much_is_refused(barks, client):
    barks(a=BARKING + PEELING)
    for text in ("", "  ", "...", "\u0301", "=1+1 <b>bark</b>", "😀 ﷺ", "bark " * 400):
        answer = analysed(client, text)
        assert "".join(token["form"] for token in answer["tokens"]) == text.replace(" ", "")
        assert "<b>" not in client.get("/toy/analyse", {"text": text}).text
    assert "dogs,0,4,noun-lex,1.0,12" in client.get("/toy/analyse?text=dogs&format=csv").text
    assert client.get("/toy/analyse", {"text": "a" * 2001}).status_code == 400


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-9] + b"?!" + data[-7:]])
def test_a_missing_or_damaged_model_answers_503_until_it_is_built_again(barks, client, damage):
    snapshot = barks(indexed=False, a=BARKING + PEELING).snapshot
    assert "Retry-After" in client.get("/api/v1/grammars/toy/analyse?text=bark").headers
    file = RANKING.ensure(snapshot) / "weights.zst"
    file.write_bytes(damage(file.read_bytes()))
    assert client.get("/toy/analyse?text=bark").status_code == 503
    RANKING.ensure(snapshot)
    assert best(analysed(client, "dogs bark"))[1] == ("bark", "verb-lex")


def test_every_word_of_a_very_long_text_is_ranked_but_only_the_first_are_detailed(barks, client):
    barks(a=BARKING + PEELING)
    tokens = analysed(client, "bark " * 400)["tokens"]
    assert all(each["candidates"][0]["probability"] for each in tokens)
    assert [bool(tokens[n]["candidates"][0]["examples"]) for n in (199, 200)] == [True, False]
    page = client.get("/toy/analyse", {"text": "bark " * 400}).text
    assert page.count('id="word-') == page.count('href="#word-') == 200
    assert "Only the first 200 words" in page


def test_without_a_parse_a_fixed_type_is_what_the_neighbours_see(barks):
    both = ["(subj bark_n:bark peel_v:peel)", "(subj bark_v:bark peel_n:peel)"] * 12
    nouns = ["(subj dog_n:dog peel_v:peel)", "(subj hum_v:hum peel_n:peel)"] * 12
    more = 'peel_n := noun-lex & [ STEM < "peel" > ].\nhum_v := verb-lex & [ STEM < "hum" > ].'
    scope = barks(LEXICON + more, a=both + nouns)
    for fixed, expected in (("noun-lex", "verb-lex"), ("verb-lex", "noun-lex")):
        bark, peel = analyse(scope, "bark peel", {(0, 4): fixed}, seconds=0).tokens
        assert (bark.candidates[0].type, bark.candidates[0].probability) == (fixed, 1)
        assert peel.candidates[0].type == expected


def test_the_weightiest_cue_is_the_neighbour_that_decides(barks, client):
    barks(a=[*BARKING, *["(spec the:the bark_n:bark)"] * 24])
    cue = analysed(client, "the bark")["tokens"][1]["cues"][0]
    assert (cue["kind"], cue["word"], cue["distance"]) == ("neighbour", "the", -1)
    assert cue["weight"] > 0
    assert "the</span>” just before it" in client.get("/toy/analyse?text=the+bark").text


def test_the_repp_cuts_the_text_and_its_rewritten_words_are_looked_up(db, write_grammar, client):
    config = 'grammar-top := "../top.tdl".\north-path := STEM.\npreprocessor := "../main.rpp".\n'
    rules = ":[ ]+\n!hound\tdog\n!(dog)(bark)\t\\1 \\2\n"
    import_folder(write_grammar(files={"ace/config.tdl": config, "main.rpp": rules}), "toy")
    tokens = analysed(client, "hound dogbark.")["tokens"]
    assert [each["form"] for each in tokens] == ["hound", "dog", "bark", "."]
    assert [each["known"] for each in tokens] == [True, True, True, False]
