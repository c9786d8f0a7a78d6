"""Asking the site as someone of a given role, and seeing what the request would change."""

import json
import re
import traceback
from dataclasses import dataclass
from functools import cached_property
from http.cookies import SimpleCookie

from django.conf import settings
from django.db import connection, transaction
from django.http import HttpResponseBase
from django.test import Client

from tests.whole_site.marks import mark
from tests.whole_site.markup import Markup
from tests.whole_site.routes import API, route_of
from wiki.models import Account, ApiToken, Role

ROLES = ["anonymous", *Role.values]
_WRITE = re.compile(r'\s*(?:INSERT(?: OR IGNORE)? INTO|UPDATE|DELETE FROM) "?(\w+)', re.I)


@dataclass
class Answer:
    method: str
    address: str
    response: HttpResponseBase
    body: bytes
    written: set[str]
    """The tables that the request wrote to, but for that of sessions."""

    @property
    def status(self):
        return self.response.status_code

    @property
    def type(self):
        return self.response.get("Content-Type", "").partition(";")[0]

    @property
    def is_page(self):
        return self.type == "text/html" and self.body.lstrip().startswith(b"<!doctype")

    @cached_property
    def route(self):
        return route_of(self.address)

    @cached_property
    def text(self):
        return self.body.decode(errors="replace")

    @cached_property
    def markup(self):
        return Markup(self.text if self.type in ("text/html", "image/svg+xml") else "")

    def __repr__(self):
        told = f"{self.method} {self.address[:300]}: {self.status}"
        if failure := self.response.exc_info:
            place = traceback.extract_tb(failure[2])[-1]
            told += f" {failure[1]!r:.200} at {place.filename}:{place.lineno}"
        return told


class Visitor:
    """Has a session for the pages, and a token for the API."""

    def __init__(self, role):
        self.role, self.token, self._cookies = role, None, {}
        self._client = Client(raise_request_exception=False)
        self._strict_client = Client(enforce_csrf_checks=True, raise_request_exception=False)
        if role != "anonymous":
            account = Account.objects.create_user(f"{role}@site", "correct horse", role)
            self.token = ApiToken.objects.issue(account, mark("token")[:100])
            self._client.force_login(account)
            name = settings.SESSION_COOKIE_NAME
            self._cookies = {name: self._client.cookies[name].value}

    def get(self, address):
        return self.ask("GET", address)

    def ask(self, method, address, data=None, keep=False):
        """Whatever the request writes is undone, unless it is to be kept."""
        is_api = address.startswith(f"/{API}")
        headers = {"Authorization": f"Bearer {self.token}"} if is_api and self.token else {}
        return self._answer(self._client, method, address, data, headers, keep)

    def forge(self, method, address, data):
        """As another site's page can ask: with the session's cookie, and with no token."""
        return self._answer(self._strict_client, method, address, data, {}, keep=False)

    def _answer(self, client, method, address, data, headers, keep):
        written = set()

        def watch(execute, sql, *more):
            if found := _WRITE.match(sql):
                written.add(found[1])
            return execute(sql, *more)

        client.cookies = SimpleCookie(self._cookies)
        with transaction.atomic(), connection.execute_wrapper(watch):
            if method == "POST" and not address.startswith(f"/{API}"):
                response = client.post(address, data)
            else:
                sent = "" if data is None else json.dumps(data)
                response = client.generic(
                    method, address, sent, "application/json", headers=headers
                )
            body = response.getvalue()
            transaction.set_rollback(not keep)
        return Answer(method, address, response, body, written - {"django_session"})
