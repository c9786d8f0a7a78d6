"""A static copy of a grammar's pages, drawn by the same views as the live site."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.test import RequestFactory
from django.urls import resolve, set_script_prefix

from lextypedb.developing.snapshots.example_checking import check_examples, optional_parsing
from lextypedb.reference.running.morphology import INFLECTION
from lextypedb.runtime.indexes import building_in_place
from lextypedb.runtime.terminal import progress_bar
from lextypedb.runtime.workers import core_count, in_worker
from lextypedb.site.publishing.docs_json import docs_text
from lextypedb.site.publishing.site_links import Relinker
from lextypedb.site.publishing.site_paradigms import paradigm_tables
from lextypedb.site.publishing.site_plan import PlannedPage, entry_anchor, planned_pages
from lextypedb.site.publishing.site_words import words_script
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import mark_as_copy
from lextypedb.writing.examples.checking import checks_unasked
from lextypedb.writing.examples.listing import all_examples
from lextypedb.writing.topics.path_values import INDEX as PATH_VALUES
from lextypes.errors import LextypedbError

_MANIFEST = ".lextypedb-files"
_DRAFT = ".lextypedb-draft"


def export(scope: WebScope, out: Path) -> str:
    """An earlier copy stays until the new one is whole. All else, such as `CNAME`, stays too."""
    earlier, draft = _earlier_copy(out), out / _DRAFT
    shutil.rmtree(draft, ignore_errors=True)
    try:
        count = _draw(scope, draft)
        for path in earlier:
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()
        for path in sorted(draft.iterdir()):
            path.replace(out / path.name)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    caution = f" {scope.name} is private, but this copy asks for no login." * scope.grammar.private
    return f"Wrote {count:,} pages. Open {out / 'index.html'}.{caution}"


def _draw(scope: WebScope, out: Path) -> int:
    """Returns the number of pages."""
    set_script_prefix("/")
    with progress_bar() as progress:
        if checks_unasked(scope.snapshot):
            parsed = partial(progress, "Parsing the examples")
            with optional_parsing():
                check_examples(scope, all_examples(scope), progress=parsed)

        progress("Choosing the pages", 0, 3)
        INFLECTION.ensure(scope.snapshot)
        PATH_VALUES.ensure(scope.snapshot)
        pages = planned_pages(scope)
        relinker = Relinker(scope, pages)
        own = {page.file.split("/")[0] for page in pages}
        own |= {"static", "lookup.html", "docs.json", ".nojekyll"}
        _write(out / _MANIFEST, "\n".join(sorted(own)) + "\n")

        progress(f"Drawing {len(pages):,} pages", 1, 3)
        # Each worker opens a connection of its own.
        connection.close()
        with ExitStack() as workers:
            shares = [pages[first :: core_count()] for first in range(core_count())]
            jobs = [partial(_write_pages, scope, relinker, out, share) for share in shares]
            for drawn in [workers.enter_context(in_worker(job)) for job in jobs]:
                next(drawn)

        progress("Writing the word lookup", 2, 3)
        for folder in settings.STATICFILES_DIRS:
            shutil.copytree(folder, out / "static", dirs_exist_ok=True)
        lookup = render(
            _request(scope.url("lookup")), "site/publishing/lookup.html", {"scope": scope}
        )
        _write(out / "lookup.html", relinker.relink(lookup.text, "lookup.html"))
        _write(out / "static/site/publishing/words.js", words_script(scope))
        with building_in_place():
            _write(out / "docs.json", docs_text(scope))
        _write(out / ".nojekyll", "")
    return len(pages) + 1


def _earlier_copy(out: Path) -> list[Path]:
    out.mkdir(exist_ok=True)
    present = {path.name: path for path in out.iterdir()}
    if _MANIFEST not in present:
        if any(not name.startswith(".") and name != "CNAME" for name in present):
            raise LextypedbError(
                f"{out} has files that are not from an earlier export. Give an empty folder."
            )
        return []
    return [present[name] for name in present.keys() & present[_MANIFEST].read_text().split()]


def _write_pages(
    scope: WebScope, relinker: Relinker, out: Path, pages: Sequence[PlannedPage]
) -> Iterator[None]:
    """Runs in a worker, and yields once it is done."""
    set_script_prefix("/")
    for page in pages:
        with building_in_place():
            if page.paradigms_of:
                response = _paradigms(scope, page.paradigms_of)
            else:
                response = _live_page(scope, page.address)
        _write(out / page.file, relinker.relink(response.text, page.file))
    yield


def _live_page(scope: WebScope, address: str) -> HttpResponse:
    request = _request(address)
    match = request.resolver_match = resolve(request.path_info)
    parts = {key: value for key, value in match.kwargs.items() if key != "grammar"}
    # Past the check of who may see the grammar: whoever runs the command has the database.
    response: HttpResponse = match.func.__wrapped__(request, scope, **parts)  # type: ignore[attr-defined]
    return response


def _paradigms(scope: WebScope, name: str) -> HttpResponse:
    tables = paradigm_tables(scope.snapshot, name)
    context = {"scope": scope, "name": name, "tables": tables, "anchor": entry_anchor}
    return render(_request(scope.prefix), "site/publishing/paradigms.html", context)


def _request(address: str) -> HttpRequest:
    return mark_as_copy(RequestFactory(SERVER_NAME="localhost").get(address))


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
