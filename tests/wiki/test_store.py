import pytest

from lextypes.errors import LextypedbError, LimitError, NotFoundError
from wiki import store
from wiki.merging import Clash, ConflictError
from wiki.models import Document

pytestmark = pytest.mark.django_db
KEY, OTHER = store.Key("sample", "note", "a"), store.Key("sample", "note", "b")


def save(key=KEY, base=None, **changes):
    return store.save(key, changes, author="aki", base_revision=base)


def test_changes_to_different_fields_merge():
    save(title="old", text="old")
    save(base=1, title="theirs")
    merged = save(base=1, title="old", text="mine")
    assert (merged.revision, merged.fields) == (3, {"title": "theirs", "text": "mine"})


def test_changes_to_one_field_clash_and_nothing_is_saved():
    save(text="old")
    save(base=1, text="theirs")
    with pytest.raises(ConflictError) as raised:
        save(base=1, text="mine", title="mine")
    assert raised.value.clashes == [Clash("text", "old", "theirs", "mine")]
    assert store.load(KEY).fields == {"text": "theirs"}


def test_the_same_change_made_twice_is_one_revision():
    save(base=0, text="same")
    assert save(base=0, text="same").revision == 1


def test_a_base_that_never_was_overwrites_nothing():
    save(text="old")
    with pytest.raises(ConflictError):
        save(base=7, text="mine")


def test_saving_a_default_stores_no_document():
    saved = store.save(KEY, {"text": "same"}, author="aki", defaults={"text": "same"})
    assert saved.revision == 0
    assert not Document.objects.filter(kind="note").exists()


def test_a_revert_is_a_new_revision_and_can_itself_be_reverted():
    save(text="first")
    save(text="second", title="added")
    assert store.revert(KEY, 1, author="bo").fields == {"text": "first"}
    assert store.revert(KEY, 2, author="bo").fields == {"text": "second", "title": "added"}
    assert store.revert(KEY, 0, author="bo").is_empty
    with pytest.raises(NotFoundError):
        store.revert(KEY, 9, author="bo")


def test_a_moved_document_takes_its_history_along():
    save(text="first")
    moved = store.move(KEY, OTHER, author="bo")
    assert store.fields_at(store.load(OTHER), 1) == {"text": "first"}
    assert (moved.revisions.get(number=2).moved_from, store.load(KEY).revision) == ("a", 0)


def test_a_move_joins_two_documents_only_if_no_text_is_lost():
    save(text="a", title="a")
    save(OTHER, text="b")
    with pytest.raises(LextypedbError, match="text of its own"):
        store.move(KEY, OTHER, author="bo")
    save(text=None)
    assert store.move(KEY, OTHER, author="bo").fields == {"text": "b", "title": "a"}


def test_the_size_limit_counts_bytes():
    assert save(text="x" * 200_000).revision == 1
    with pytest.raises(LimitError, match="200 kB"):
        save(text="あ" * 70_000)


@pytest.mark.parametrize("text", ["a\0b", "a\ud800b"])
def test_text_that_postgresql_cannot_hold_is_refused(text):
    with pytest.raises(LextypedbError, match="cannot be stored"):
        save(rows=[{"text": text}])


def test_an_author_outlasts_the_account(account):
    store.save(KEY, {"text": "x"}, author=account("editor", "aki").username)
    account("editor", "aki").delete()
    assert store.load(KEY).revisions.get().author == "aki"
