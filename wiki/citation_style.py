"""A BibTeX entry as the plain parts of an author-year reference."""

import codecs
import re
import unicodedata

import latexcodec  # noqa: F401  Importing it registers the codec.
from pybtex.bibtex.utils import split_name_list
from pybtex.database import Person
from pybtex.exceptions import PybtexError

from wiki.bibtex import BibEntry

_FONT = re.compile(r"\\(?:emph|text(?:it|bf|sc|tt|rm|sl|sf)|mbox|url|em|it|bf|sc|tt|rm|sl)\b\s*")
_URL = re.compile(r"\\url\s*\{([^{}]*)\}")
_BARE_PERCENT = re.compile(r"(?<!\\)%")
_THESES = {"phdthesis": "PhD thesis", "mastersthesis": "Master’s thesis"}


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
        _THESES.get(entry.type, ""),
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


def _plain(latex: str) -> str:
    """In an address, `~` and `--` stand for themselves."""
    pieces = _URL.split(latex)
    pieces[::2] = map(_typeset, pieces[::2])
    return unicodedata.normalize("NFC", " ".join("".join(pieces).split()))


def _typeset(latex: str) -> str:
    text = _FONT.sub("", latex)
    if "\\" in text:
        try:
            text = codecs.decode(_BARE_PERCENT.sub(r"\\%", text), "ulatex")  # type: ignore[call-overload]
        except ValueError:
            text = text.replace("\\", "")
    for written, meant in {"---": "—", "--": "–", "``": "“", "''": "”", "~": " "}.items():
        text = text.replace(written, meant)
    return re.sub("[{}]", "", text)


def _people(names: str) -> list[tuple[str, str]]:
    """The surname and the full name of each."""
    people = []
    for name in filter(None, split_name_list(names) if names else ()):
        try:
            person = Person(name)
        except (PybtexError, ValueError):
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
