"""A BibTeX entry as the plain parts of an author-year reference."""

import re
import unicodedata

from pybtex.bibtex.utils import split_name_list
from pybtex.database import Person
from pybtex.exceptions import PybtexError

from wiki.bibtex import BibEntry
from wiki.latex import typeset

_URL = re.compile(r"\\url\s*\{([^{}]*)\}")
# By the type of an entry, or by the keyword that biblatex has in its `type` field.
_GENRES = {
    "thesis": "Thesis",
    "phdthesis": "PhD thesis",
    "mastersthesis": "Master’s thesis",
    "mathesis": "Master’s thesis",
    "bathesis": "Bachelor’s thesis",
    "candthesis": "Candidate thesis",
    "report": "Report",
    "techreport": "Technical report",
    "resreport": "Research report",
}
# pybtex takes quadratic time over a list of names, and recurses into braces.
_LONGEST_NAMES = 5_000


def reference_parts(entry: BibEntry) -> dict[str, str]:
    """The fields of a `wiki.literature.Work`, apart from its key."""

    def field(*names: str) -> str:
        return next((_plain(entry.fields[name]) for name in names if name in entry.fields), "")

    authors, editors = (_people(entry.fields.get(role, "")) for role in ("author", "editor"))
    year = field("year") or field("date")[:4]
    surnames = [surname for surname, _full in authors or editors]
    if len(surnames) > 2 or "others" in surnames[1:]:
        surnames = [f"{surnames[0]} et al."]
    edited = f"{_listed(editors)} ({'eds.' if editors[1:] else 'ed.'})" if editors else ""
    issue = field("number", "issue")
    volume = field("volume") + (f"({issue})" if issue and field("volume") else issue)
    source = [
        edited if authors else "",
        " ".join(filter(None, (field("journal", "journaltitle", "booktitle", "series"), volume))),
        field("pages").replace("-", "–"),
        _genre(entry.type, field("type")),
        field("publisher", "school", "institution", "organization", "howpublished"),
        field("address", "location"),
    ]
    return {
        "label": f"{' & '.join(surnames)} {year}".strip() if surnames else entry.key,
        "authors": _listed(authors) or edited,
        "year": year,
        "title": field("title"),
        "source": ", ".join(filter(None, source)),
        "url": _address(entry),
        "bibtex": entry.text,
    }


def _genre(entry_type: str, type_field: str) -> str:
    if entry_type not in _GENRES:
        return ""
    return _GENRES.get(type_field.lower(), type_field) or _GENRES[entry_type]


def _plain(latex: str) -> str:
    """The text of a field. Inside `\\url{...}`, `~` and `--` stand for themselves."""
    pieces = _URL.split(latex)
    pieces[::2] = map(typeset, pieces[::2])
    return unicodedata.normalize("NFC", " ".join("".join(pieces).split()))


def _people(names: str) -> list[tuple[str, str]]:
    """The surname and the full name of each person. A very long list ends in "others"."""
    if len(names) > _LONGEST_NAMES:
        start = names[:_LONGEST_NAMES]
        names = f"{start.rpartition(' and ')[0] or start} and others"
    people = []
    for name in filter(None, split_name_list(names) if names else ()):
        try:
            person = Person(name)
        except (PybtexError, ValueError, RecursionError):
            people.append((_plain(name), _plain(name)))
            continue
        surname = _plain(" ".join(person.prelast_names + person.last_names))
        given = _plain(" ".join(person.first_names + person.middle_names))
        full = " ".join(filter(None, (given, surname, _plain(" ".join(person.lineage_names)))))
        # Names in Han, kana or Hangul put the family name first, with or without a comma.
        if full and unicodedata.east_asian_width(full[0]) == "W":
            full = _plain(name.replace(",", " "))
            surname = full.split()[0]
        people.append((surname, full))
    return people


def _listed(people: list[tuple[str, str]]) -> str:
    names = [full for _surname, full in people]
    if names[1:] and names[-1] == "others":
        return f"{', '.join(names[:-1])} et al."
    return " & ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def _address(entry: BibEntry) -> str:
    doi, url = (re.sub(r"\\url|[\\{}\s]", "", entry.fields.get(k, "")) for k in ("doi", "url"))
    if doi.startswith("10."):
        return f"https://doi.org/{doi}"
    published = _URL.findall(entry.fields.get("howpublished", ""))
    addresses = (doi, url, *published)
    return next((each for each in addresses if re.match("(?:https?|ftp)://", each)), "")
