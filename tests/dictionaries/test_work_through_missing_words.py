import io
from importlib.util import find_spec

import pytest

from crosslinks.romanising import Romanisation, learn_romanisation
from crosslinks.store import DictionaryRequest, add_dictionary
from lextypedb.dictionaries.worklist import from_text
from lextypes.errors import LimitError
from tests.support.grammars import TOP, import_folder
from tests.support.inflecting import write_inflecting
from tests.support.logins import log_in
from tests.support.needs import need
from wiki.entry_changes import pending_changes
from wiki.models import Document

ENTRIES = [
    ("誉める", "verb", "_homeru_v_1_rel"),
    ("伸ばす", "verb", "_nobasu_v_extend_rel"),
    ("はしる", "verb", "_hashiru_v_1_rel"),
    ("橋", "noun", "_hashi_n_1_rel"),
    ("ねこ", "noun", "_neko_n_1_rel"),
    ("コーヒー", "noun", "_koohii_n_1_rel"),
    ("を", "particle", "case_rel"),
]
WORDS = """\
word,pos,reading,gloss,freq
誉める,v,ほめる,praise,
褒める,v,ほめる,praise,5
伸ばす,v,のばす,extend,
はしる,v,,run,
渡る,v,わたる,cross,90
橋,n,はし,bridge,
箸,n,はし,chopsticks,20
端,n,はし,edge,
ねこ,n,,cat,
コーヒー,n,,coffee,
α,n,あるふぁ,alpha,
"""


@pytest.fixture
def romanised(toy, tmp_path):
    lexicon = "\n".join(
        f'e{n} := {kind}-lex & [ STEM < "{word}" >, SYNSEM.LOCAL.CONT.PRED "{predicate}" ].'
        for n, (word, kind, predicate) in enumerate(ENTRIES)
    )
    types = "".join(f"{kind}-lex := word.\n" for kind in ("noun", "verb", "particle"))
    config = 'grammar-top := "../top.tdl".\nlex-pred-path := SYNSEM LOCAL CONT PRED.\n'
    scope = toy(types, lexicon, files={"METADATA": "ISO_CODE=jpn\n", "ace/config.tdl": config})
    (tmp_path / "d.csv").write_text(WORDS)
    add_dictionary(DictionaryRequest("d", tmp_path / "d.csv"))
    return scope


def settle(client, rows, **ticks):
    words, choices = zip(*rows, strict=True)
    form = {"word": words, "choice": choices, "sentence": [""] * len(rows), **ticks}
    return client.post("/toy/missing-words/settle", form)


def listed(ask):
    return [each["word"] for each in ask("missing-words", dictionary="d")["items"]]


@pytest.mark.parametrize(
    ("kana", "letters"),
    [("しゅっちょう", "shucchou"), ("ファイル", "fairu"), ("ウィーン", "wiin"), ("猫", "")],
)
def test_kana_are_romanised_one_by_one(kana, letters):
    assert Romanisation().spell(kana) == letters


def test_a_small_vowel_after_u_makes_a_w_even_after_n():
    words = "ウェブ", "ワンウェイ", "ヌェ"
    assert [Romanisation().spell(word) for word in words] == ["webu", "wanwei", "ne"]


def test_the_romanisation_is_the_one_that_the_lexicon_uses():
    learnt = learn_romanisation([("すし", "susi"), ("ビール", "bi-ru")])
    assert learnt.spell("チーズ") == "ti-zu"
    assert learn_romanisation([("すし", "sushi_roll"), ("ねこ", "cat")]) is None


def test_a_dictionarys_words_are_ranked_by_its_frequency_marks(romanised, ask):
    assert listed(ask) == ["渡る", "箸", "褒める", "α", "端"]


def test_a_draft_is_romanised_and_takes_no_other_words_sense(romanised, ask):
    def draft(word, type_name):
        found = ask("suggest", word=word)
        [tdl] = [each["tdl"] for each in found["candidates"] if each["type"] == type_name]
        return tdl.split()[0], tdl.split('"')[3], [each["word"] for each in found["spelling_of"]]

    assert draft("渡る", "verb-lex") == ("wataru_1", "_wataru_v_1_rel", [])
    assert draft("箸", "noun-lex") == ("hashi_1", "_hashi_n_2_rel", [])
    assert draft("褒める", "verb-lex") == ("homeru_1", "_homeru_v_1_rel", ["誉める"])


def test_the_entry_form_proposes_a_predicate(romanised, client_as):
    page = client_as("editor").get("/toy/new-entry", {"word": "渡る", "type": "verb-lex"}).text
    assert 'name="predicate" value="_wataru_v_1_rel"' in page


def test_a_text_gives_its_coverage_and_its_missing_lemmas_by_count(romanised, ask):
    need(find_spec("fugashi") and find_spec("ipadic"), "the japanese extra")
    found = ask("missing-words/text", text="橋を渡る。ねこを褒める。橋を渡り、12。\nねこをはしる。")
    assert [(w["word"], w["count"], w["kind"], w["forms"]) for w in found["items"]] == [
        ("渡る", 2, "new", ["渡る", "渡り"]),
        ("褒める", 1, "spelling", ["褒める"]),
    ]
    assert found["items"][0]["sentences"][0]["text"][:3] == "橋を渡"
    covered = found["coverage"]
    assert (covered["covered_tokens"], covered["tokens"], covered["covered_sentences"]) == (
        9,
        12,
        1,
    )


def test_a_verb_that_the_tagger_lacks_keeps_its_ending(romanised, ask):
    need(find_spec("fugashi") and find_spec("ipadic"), "the japanese extra")
    found = [each["word"] for each in ask("missing-words/text", text="ねこをググった。")["items"]]
    assert sorted(found) == ["た", "ググっ"]


def test_a_spaced_text_is_lemmatised_and_a_name_keeps_its_capital(toy, add_table, ask):
    top = TOP + ':begin :instance :status lex-rule.\n:include "plural".\n:end :instance.\n'
    plural = "plural := %suffix (* s) sign & [ ARGS < word > ]."
    toy(files={"top.tdl": top, "plural.tdl": plural})
    add_table("english", {"noun": "owl dog stone"}, language="en")
    found = ask("missing-words/text", text="Owls bark. Dog, owl, Stone and owls, 3 dogs")
    counts = {each["word"]: each["count"] for each in found["items"]}
    assert (counts["owl"], counts["Stone"], "dog" in counts, "3" in counts) == (3, 1, False, False)


def test_a_text_past_a_limit_is_refused_by_its_name(romanised):
    with pytest.raises(LimitError, match="more than 5 characters"):
        from_text.gaps_in_text(romanised.snapshot, "ねこをはしる", 5, from_text.Clock(9))
    with pytest.raises(LimitError, match="more than 0 seconds"):
        from_text.gaps_in_text(romanised.snapshot, "ねこ", 5, from_text.Clock(0))


def test_an_uploaded_text_says_that_its_encoding_was_guessed(romanised, client):
    upload = io.BytesIO("橋 を 渡る 。".encode("euc-jp"))
    upload.name = "story.txt"
    page = client.post("/toy/missing-words/text", {"file": upload}).text
    assert "EUC-JP is a guess" in page and "<mark>渡る</mark>" in page


def test_the_treebanks_unresolved_and_generic_tokens_are_listed_with_their_sentences(
    sample, client
):
    found = client.get("/api/v1/grammars/sample/missing-words/text").json()
    first = found["items"][0]
    sentence = first["sentences"][0]
    assert first["entries"] and sentence["profile"] and found["coverage"] is None
    assert sentence["text"][sentence["start"] : sentence["end"]] in first["forms"]
    assert f">{first['word']}</a>" in client.get("/sample/missing-words").text


def test_accepted_words_are_pending_entries_in_one_patch(romanised, client_as, ask):
    rows = [("箸", "noun-lex"), ("端", "noun-lex"), ("褒める", "=e0"), ("α", "no-such-lex")]
    editor = client_as("editor")
    page = settle(editor, rows, accept=[0, 1, 2, 3]).text
    assert "New pending entries: 3." in page and "no type “no-such-lex”" in page
    assert {c.name: c.new.semantics["PRED"] for c in pending_changes(romanised)} == {
        "hashi_1": "_hashi_n_2_rel",
        "hashi_2": "_hashi_n_3_rel",
        "homeru_1": "_homeru_v_1_rel",
    }
    patch = editor.get("/toy/patch", {"format": "patch"}).content.decode()
    assert all(f'"{word}"' in patch for word in ("箸", "端", "褒める"))
    assert listed(ask) == ["渡る", "α"]
    assert "New pending entries: 0." in settle(editor, rows, accept=[0, 1, 2]).text


def test_the_forms_of_a_pending_entry_leave_the_list_with_it(db, tmp_path, client, client_as):
    import_folder(write_inflecting(tmp_path), "toy")

    def missing():
        found = client.get("/api/v1/grammars/toy/missing-words/text", {"text": "blorked blorks"})
        return [each["word"] for each in found.json()["items"]]

    assert missing() == ["blorked", "blorks"]
    settle(client_as("editor"), [("blork", "verb-lex")], accept=[0])
    # Only nouns take the plural.
    assert missing() == ["blorks"]


def test_a_dismissal_is_a_document_that_outlasts_an_import_and_can_be_undone(
    romanised, client_as, ask, toy
):
    assert settle(client_as("annotator"), [("α", "")], dismiss=0).status_code == 403
    editor = client_as("editor")
    settle(editor, [("α", ""), ("端", "")], dismiss=0)
    toy(
        "noun-lex := word.", 'a := noun-lex & [ STEM < "橋" > ].', files={"METADATA": "ISO_CODE=ja"}
    )
    assert "α" not in listed(ask) and "端" in listed(ask)
    assert Document.objects.get(kind="dismissed-word").name == "α"
    assert "α" in editor.get("/toy/missing-words", {"source": "dismissed"}).text
    editor.post("/toy/missing-words/restore", {"word": "α"})
    assert "α" in listed(ask)


def test_the_command_reads_a_text(home, write_grammar, tmp_path):
    home.run("import", write_grammar())
    (tmp_path / "a.txt").write_text("owl dog owl")
    found = home.json("missing", "toy", tmp_path / "a.txt")
    assert [(each["word"], each["count"]) for each in found["items"]] == [("owl", 2)]
    assert "1 of 3 words have an entry" in home.run("missing", "toy", tmp_path / "a.txt").stdout


def test_the_list_is_worked_through_by_keyboard_and_each_entry_is_tried(site, page):
    need(find_spec("fugashi") and find_spec("ipadic"), "the japanese extra")
    log_in(page, site)
    page.goto(f"{site.url}/sample/missing-words/text?text=狐が寝た。狐が寝た。鼬が寝た。")
    page.keyboard.type("dkuaDs")
    page.wait_for_selector("text=New pending entries: 1. Dismissed: 1.", timeout=90_000)
    assert page.locator("pre").inner_text().count("狐") >= 1
    page.click("text=Back to the worklist")
    page.wait_for_selector("text=There is nothing to add")


def test_a_noun_that_the_text_uses_as_a_verb_is_a_missing_use(japanese, tmp_path, ask):
    need(find_spec("fugashi") and find_spec("ipadic"), "the japanese extra")
    nouns, verbal = (" ".join(f"{kind}{n}" for n in range(20)) for kind in "名動")
    japanese({"noun-lex": f"{nouns} 報告", "verbal-noun-lex": verbal, "verb-lex": "する 読む"})
    rows = [(w, "一般") for w in nouns.split()] + [
        (w, "サ変接続") for w in f"{verbal} 報告".split()
    ]
    (tmp_path / "n.csv").write_text(
        "".join(f"{w},1,1,1,名詞,{p},*,*,*,*,{w},*,*\n" for w, p in rows)
    )
    add_dictionary(DictionaryRequest("nouns", tmp_path / "n.csv"))
    found = ask("missing-words/text", text="報告を読む。報告する。")
    [item] = found["items"]
    assert (item["word"], item["kind"], item["count"]) == ("報告", "use", 1)
    assert (item["type"], found["coverage"]["covered_sentences"]) == ("verbal-noun-lex", 2)


def test_without_a_tagger_inflected_and_new_words_stay_whole(sample, monkeypatch):
    monkeypatch.setattr(from_text, "tagging_for", lambda snapshot: None)
    text = "先生がスマホで本棚を読んだ。"
    gaps, _coverage = from_text.gaps_in_text(sample.snapshot, text, 100, from_text.Clock(60))
    assert sorted(gap.word for gap in gaps) == ["スマホ", "本棚"]


def test_a_word_that_no_dictionary_has_can_be_respelled_before_it_is_added(romanised, client_as):
    page = client_as("editor").get("/toy/missing-words/text", {"text": "ググっ 箸 を ねこ"}).text
    assert '<input name="word" value="ググっ"' in page
    assert '<input type="hidden" name="word" value="箸">' in page
