import csv
import io

from django.core.files.uploadedfile import SimpleUploadedFile

from crosslinks.store import DictionaryRequest, add_dictionary
from tests.support.commands import run


def test_a_word_shows_where_the_dictionaries_agree_with_its_type(hub, ask):
    [report] = ask("cross-lookup", word="勉強")["items"]
    assert [(t["name"], t["agrees"]) for t in report["types"]] == [
        ("verbal-noun-lex", ["coarse", "fine"])
    ]
    assert [(d["pos"], d["agrees_with"]) for d in report["dictionaries"]] == [
        ("n", []),
        ("vs", ["verbal-noun-lex"]),
        ("名詞-サ変接続", ["verbal-noun-lex"]),
    ]
    assert ask("cross-lookup", word="走り")["items"][0]["types"][0]["disagrees"] == [
        "coarse",
        "fine",
    ]


def test_a_reading_in_either_kana_finds_the_spelling(hub, ask):
    for reading in ("ねこ", "ネコ", "ﾈｺ"):
        [report] = ask("cross-lookup", word=reading)["items"]
        assert (report["word"], report["match"]) == ("猫", "reading")
        assert (report["types"][0]["name"], report["dictionaries"][0]["gloss"]) == (
            "noun-lex",
            "cat",
        )


def test_the_annotators_lookup_names_the_parts_of_speech_too(hub, ask):
    found = ask("lookup", word="海")["dictionaries"]
    assert [(each["dictionary"], each["pos"]) for each in found] == [
        ("coarse", "n"),
        ("fine", "名詞-一般"),
    ]


def test_an_uploaded_list_comes_back_as_a_table_with_a_row_for_every_word(hub, client):
    upload = SimpleUploadedFile("list.txt", "が\nうみ\n=nothing\n".encode("utf-16"))
    response = client.post("/toy/word-list", {"file": upload, "format": "csv"})
    rows = list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))
    assert [(row["word"], row["match"], row["lexical_types"], row["pos"]) for row in rows] == [
        ("が", "spelling", "ga-lex", "助詞"),
        ("海", "reading", "", "n"),
        ("海", "reading", "", "名詞-一般"),
        ("'=nothing", "none", "", ""),
    ]
    assert rows[0]["credit"] == "The Fine Society"


def test_a_list_finds_the_grammars_spelling_of_a_word_that_a_dictionary_has_in_kana(
    hub, add_table, ask
):
    add_table("kana", {"n": "ねこ"})
    found = ask("word-list", words="ねこ")["items"]
    assert [(report["word"], bool(report["types"])) for report in found] == [
        ("ねこ", False),
        ("猫", True),
    ]


def test_a_long_list_takes_no_more_queries_and_a_longer_one_is_refused(
    hub, client, django_assert_max_num_queries
):
    words = [f"w{number}" for number in range(2_000)]
    client.post("/toy/word-list", {"words": "猫"})
    with django_assert_max_num_queries(8):
        assert client.post("/toy/word-list", {"words": "\n".join(words[:99]) + "\n犬"}).text
    refused = client.post("/toy/word-list", {"words": "\n".join([*words, "犬"])})
    assert (refused.status_code, "the limit is 2000" in refused.text) == (400, True)


def test_a_part_of_speech_is_translated_through_the_types_that_carry_it(hub, ask):
    assert ask("translate", dictionary="fine", pos="名詞-サ変接続")["translations"] == [
        {"dictionary": "coarse", "pos": "vs", "share": 1.0, "types": ["verbal-noun-lex"]}
        | {"sureness": "strong", "inflection": ""}
    ]


def test_a_rejected_link_carries_no_translation(hub, ask, client_as):
    verdict = {"type": "verbal-noun-lex", "dictionary": "coarse", "pos": "vs"}
    client_as("editor").post("/toy/mappings/verdict", {**verdict, "decision": "rejected"})
    assert ask("translate", dictionary="fine", pos="名詞-サ変接続")["translations"] == []


def test_a_word_found_by_one_reading_is_judged_by_all_its_readings(japanese, tmp_path, ask):
    japanese()
    rows = ["word,pos,reading", "犬,noun,いぬ", "猫,noun,ねこ", "山,noun,やま", "山,suffix,さん"]
    (tmp_path / "d.csv").write_text("\n".join(rows), encoding="utf-8")
    add_dictionary(DictionaryRequest("d", tmp_path / "d.csv"))
    [report] = ask("cross-lookup", word="さん")["items"]
    assert [each["pos"] for each in report["dictionaries"]] == ["suffix"]
    assert report["types"] == ask("cross-lookup", word="山")["items"][0]["types"]


def test_the_filter_of_missing_words_counts_those_that_are_missing(hub, client):
    assert "名詞-一般 (2)" in client.get("/toy/missing-words?dictionary=fine").text


def test_the_download_of_missing_words_has_each_with_its_own_reading(japanese, tmp_path, client):
    japanese()
    words = {chr(0x6000 + number) * 2: f"ア{number}" for number in range(2_100)}
    rows = [f"{word},1,1,1,名詞,*,*,*,*,*,{word},{read},{read}" for word, read in words.items()]
    (tmp_path / "d.csv").write_text("\n".join(rows), encoding="utf-8")
    add_dictionary(DictionaryRequest("d", tmp_path / "d.csv"))
    text = client.get("/toy/missing-words?dictionary=d&format=csv").content.decode("utf-8-sig")
    found = [(row["word"], row["readings"]) for row in csv.DictReader(io.StringIO(text))]
    assert sorted(found) == list(words.items())


def test_a_word_that_is_a_space_shows_its_code(japanese, tmp_path, client):
    japanese()
    rows = [
        "\u3000,1,1,1,記号,空白,*,*,*,*,\u3000,\u3000,\u3000",
        "犬,1,1,1,名詞,*,*,*,*,*,犬,イヌ,イヌ",
    ]
    (tmp_path / "d.csv").write_text("\n".join(rows), encoding="utf-8")
    add_dictionary(DictionaryRequest("d", tmp_path / "d.csv"))
    assert ">U+3000</a>" in client.get("/toy/missing-words?dictionary=d").text


def test_the_page_and_the_download_of_a_word_list_say_that_its_encoding_was_guessed(hub, client):
    for form in ({}, {"format": "csv"}):
        upload = io.BytesIO("山\r\n川\r\n".encode("shift_jis"))
        upload.name = "words.txt"
        answer = client.post("/toy/word-list", {"file": upload, **form}).getvalue().decode()
        assert "山" in answer and "Shift_JIS is a guess" in answer


def test_lookup_advises_adding_a_dictionary_only_where_there_is_none(toy, add_table, client):
    toy()
    assert "dictionary add" in client.get("/toy/lookup?word=bark").text
    add_table("english", {"noun": "dog", "verb": "dog"}, language="en")
    assert "dictionary add" not in client.get("/toy/lookup?word=bark").text
    classes = "Its parts of speech in other dictionaries\n  english: noun, verb\n"
    assert run("lookup", "toy", "dog").output.endswith(classes)
