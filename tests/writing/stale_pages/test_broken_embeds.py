from lextypedb.writing.stale_pages import broken_embeds
from lextypes.errors import NotReadyError
from tests.support.commands import run
from tests.support.editing import api, put

TEXT = """{{tree main/20}}
{{tree main/99999}}
{{sentence main/20 象}}

It is {{frame v-trans-lex}}, not {{frame lost-lex}}, and `{{frame code}}` is no embed."""


def test_an_embed_that_cannot_be_shown_is_a_dead_link_with_its_reason(sample, client_as):
    put(editor := client_as("editor"), "v-to-lex", grammar="sample", definition=TEXT)
    dead = {each["target"]: each for each in api(editor, "dead-links", grammar="sample")["items"]}
    assert list(dead) == ["{{frame lost-lex}}", "{{sentence main/20 象}}", "{{tree main/99999}}"]
    assert {each["name"] for each in dead.values()} == {"v-to-lex"}
    assert "its gold tree has no 象" in editor.get("/sample/dead-links").text


def test_one_that_there_is_no_time_for_is_not_called_sound(toy, client, monkeypatch):
    toy('noun-lex := word """{{frame noun-lex}}""". verb-lex := word.')
    monkeypatch.setattr(broken_embeds, "_SECONDS", -1)
    [dead] = api(client, "dead-links")["items"]
    assert (dead["in_docstring"], dead["reason"]) == (True, None)
    assert "not checked" in client.get("/toy/dead-links").text


def test_one_whose_index_is_being_built_is_not_called_dead(toy, client, monkeypatch):
    def not_ready(scope, embed):
        raise NotReadyError("Wait.")

    toy('noun-lex := word """{{count noun-lex}}""". verb-lex := word.')
    monkeypatch.setattr(broken_embeds, "content_of", not_ready)
    [untried] = api(client, "dead-links")["items"]
    assert untried["reason"] is None


def test_health_says_that_embeds_were_not_tried_and_tries_them_again(toy, client, monkeypatch):
    toy('noun-lex := word """{{frame lost-lex}}""". verb-lex := word.')
    with monkeypatch.context() as patch:
        patch.setattr(broken_embeds, "_SECONDS", -1)
        [check] = api(client, "health/dead-link")["checks"]
        assert (check["count"], check["checked"]) == (0, False)
        assert "Some embeds were not tried" in client.get("/toy/health/dead-link").text
        assert "dead-link,unchecked," in client.get("/toy/health/dead-link?format=csv").text
        assert "True,not checked" in client.get("/toy/dead-links?format=csv").text
    [check] = api(client, "health/dead-link")["checks"]
    assert (check["count"], check["checked"]) == (1, True)


def test_the_command_takes_the_time_to_try_every_embed(toy, monkeypatch):
    toy('noun-lex := word """{{frame lost-lex}}""". verb-lex := word.')
    monkeypatch.setattr(broken_embeds, "_SECONDS", -1)
    assert "{{frame lost-lex}}, which leads" in run("check", "toy", "--only", "dead-link").output
