"""What the API's routes have in common."""

from typing import Generic, TypeVar

from django.http import HttpRequest
from ninja import Field, Schema
from ninja.security import HttpBearer

from lextypedb.web.access import account_of
from lextypedb.web.tables import MOST_ROWS
from lextypes.paging import Window
from wiki.models import Account

T = TypeVar("T")


class Paging(Schema):
    limit: int = Field(100, ge=0, le=MOST_ROWS)
    offset: int = Field(0, ge=0, lt=2**31)

    @property
    def window(self) -> Window:
        return Window(self.limit, self.offset)


class ListOf(Schema, Generic[T]):
    """The JSON of a `Page`."""

    count: int
    items: list[T]


class Saved(Schema):
    """The answer to a write. The next one takes this as its `base_revision`."""

    revision: int


class TokenAuth(HttpBearer):
    """Marks a route as needing a token. The middleware has already looked it up."""

    def authenticate(self, request: HttpRequest, token: str) -> Account | None:
        return account_of(request)


token_auth = TokenAuth()
