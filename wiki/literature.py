"""The works that a grammar's pages can cite. Keys ignore case, as they do in BibTeX."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from lextypes import limits
from lextypes.errors import LextypedbError, LimitError, NotFoundError
from lextypes.problems import Problem
from lextypes.spelling import fold_word
from lextypes.translating import translated
from wiki import store
from wiki.fields import checked
from wiki.models import Document

WORK = "work"


@dataclass(frozen=True, slots=True)
class Work:
    key: str
    revision: int
    label: str
    """As it is cited: `Siegel et al. 2016`."""
    authors: str
    year: str
    title: str
    source: str
    url: str
    bibtex: str


@dataclass(frozen=True, slots=True)
class Upload:
    added: int
    updated: int
    unchanged: int
    problems: list[Problem]


def works(grammar: str, keys: Iterable[str] | None = None, query: str = "") -> list[Work]:
    """By author and year: all of them, those with these keys, or those with the query's words."""
    rows = Document.objects.of(grammar, WORK)
    if keys is not None:
        rows = rows.filter(name__in=[key.lower() for key in keys])
    found = [
        Work(name, revision, **fields)
        for name, revision, fields in rows.values_list("name", "revision", "fields")
    ]
    if words := set(fold_word(query).split()):
        texts = (fold_word(f"{work.authors} {work.title} {work.bibtex}") for work in found)
        pairs = zip(found, texts, strict=True)
        found = [work for work, text in pairs if all(word in text for word in words)]
    return sorted(found, key=lambda work: (fold_word(work.label), work.key))


def find_work(grammar: str, key: str) -> Work:
    if found := works(grammar, [key]):
        return found[0]
    raise NotFoundError(_("The literature has no work with the key “%(key)s”.") % {"key": key})


def add_works(grammar: str, data: bytes, file: str, encoding: str = "", *, author: str) -> Upload:
    """Store every entry that can be read. One whose key is known replaces the work."""
    from lextypes.decoding import decode
    from wiki.bibtex import Workload, read_bibtex
    from wiki.citation_style import reference_parts

    if len(data) > limits.BIBTEX_BYTES:
        raise LimitError(
            _("%(file)s is past the limit of %(limit)s MB. Send it in parts.")
            % {"file": file, "limit": limits.BIBTEX_BYTES // 1_000_000}
        )
    decoded = decode(data, file, encoding or None)
    workload = Workload()
    bibliography = read_bibtex(decoded.text, file, workload)
    wanted = {}
    for entry in bibliography.entries:
        wanted[entry.key.lower()] = reference_parts(entry)
        workload.add()
    known = dict(Document.objects.of(grammar, WORK).values_list("name", "fields"))
    store.save_all(
        grammar, WORK, wanted, author=author, summary=_("From %(file)s") % {"file": file[:200]}
    )
    added = len(wanted.keys() - known.keys())
    unchanged = sum(known.get(key) == fields for key, fields in wanted.items())
    problems = [*decoded.problems, *bibliography.problems]
    return Upload(added, len(wanted) - added - unchanged, unchanged, problems)


def edit_work(grammar: str, key: str, bibtex: str, *, author: str, base_revision: int) -> None:
    from wiki.bibtex import read_bibtex
    from wiki.citation_style import reference_parts

    bibliography = read_bibtex(checked("bibtex", bibtex), "BibTeX")
    if bibliography.problems:
        worded = (replace(each, message=translated(each.message)) for each in bibliography.problems)
        raise LextypedbError(" ".join(map(str, worded)))
    if [entry.key.lower() for entry in bibliography.entries] != [key]:
        raise LextypedbError(_("Give one entry, with the key “%(key)s”.") % {"key": key})
    fields = reference_parts(bibliography.entries[0])
    store.save(
        store.Key(grammar, WORK, key),
        fields,
        author=author,
        summary=_("Corrected"),
        base_revision=base_revision,
    )
