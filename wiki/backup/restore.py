"""Putting a backup's records in place of whatever people have made here."""

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.sessions.models import Session
from django.db import DataError, IntegrityError, transaction

from lextypes.errors import LextypedbError
from lextypes.models import Grammar
from wiki.backup.read import Record
from wiki.models import Account, ApiToken, Document, Reference, Revision
from wiki.store import references_of

_BATCH = 500


def has_work(local_account: str) -> bool:
    """Whether a restore would lose anything. The account that `serve` makes holds nothing."""
    with_password = Account.objects.exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    return (
        Document.objects.exists()
        or ApiToken.objects.exists()
        or with_password.exists()
        or Account.objects.exclude(username=local_account).exists()
    )


def restore(records: dict[str, list[Record]]) -> None:
    """All or nothing. Rows get new ids, by which the search indexes see that they are new."""
    try:
        _replace_all(records)
    except (DataError, IntegrityError) as error:
        raise LextypedbError(
            f"The backup has a value that the database refuses: {str(error).strip()}. "
            "Nothing was restored; mend the value or use another backup."
        ) from error


@transaction.atomic
def _replace_all(records: dict[str, list[Record]]) -> None:
    for model in (Session, Document, Account):
        model.objects.all().delete()
    for record in records["grammar"]:
        Grammar.objects.get_or_create(name=record["name"])
    # A grammar that is private here stays so: a restore must not publish anything.
    private = [record["name"] for record in records["grammar"] if record["private"]]
    Grammar.objects.filter(name__in=private).update(private=True)

    accounts = {each["id"]: Account(**_without(each, "id")) for each in records["account"]}
    Account.objects.bulk_create(accounts.values(), _BATCH)
    tokens = (
        ApiToken(**each | {"account": accounts[each["account"]]}) for each in records["token"]
    )
    ApiToken.objects.bulk_create(tokens, _BATCH)

    documents = {
        each["id"]: Document(grammar_id=each["grammar"], **_without(each, "id", "grammar"))
        for each in records["document"]
    }
    Document.objects.bulk_create(documents.values(), _BATCH)
    revisions = (
        Revision(**each | {"document": documents[each["document"]]}) for each in records["revision"]
    )
    Revision.objects.bulk_create(revisions, _BATCH)
    references = (each for document in documents.values() for each in references_of(document))
    Reference.objects.bulk_create(references, _BATCH)


def _without(record: Record, *fields: str) -> Record:
    return {field: value for field, value in record.items() if field not in fields}
