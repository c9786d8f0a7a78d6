"""The ways in which a mark could come alive, for each kind of file that the site gives out."""

import csv
import io
import re
import unicodedata
from xml.etree import ElementTree

from tests.whole_site.markup import Markup

CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_ONLY_DATA = {"application/json", "text/plain", "text/css", "text/javascript", "image/png"}


def in_markup(markup):
    yield from (f"<{tag}>" for tag in markup.tags if tag in ("x-mark", "style", "iframe"))
    yield from (
        f"{key}=" for key in markup.attributes if re.match("on|style$|.*mark(?!er|down)", key)
    )
    yield from (link for link in markup.links if re.match(r"(?i)\s*(javascript|data):", link))
    yield from markup.inline_scripts


def in_xml(text):
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        yield f"ill-formed XML: {error}"
        return
    yield from (live for live in in_markup(Markup(text)) if live != "<style>")
    # A feed reader takes these for HTML.
    for element in root.iterfind(".//*[@type='html']"):
        yield from in_markup(Markup(element.text or ""))


def in_table(text, delimiter=","):
    for row in csv.reader(io.StringIO(text.removeprefix("\ufeff")), delimiter=delimiter):
        for cell in row:
            plain = unicodedata.normalize("NFKC", cell).strip()
            if plain.startswith(tuple("=+-@")) and not re.fullmatch(r"-[\d.e-]+", plain):
                yield f"the cell {cell!r}"


def in_latex(text):
    plain = re.sub(r"\\[\\{}%]", "", text)
    code = re.sub(r"(?m)^%.*|%$", "", plain)
    yield from re.findall(r"\\mark|%.*", code)
    yield from map(repr, CONTROLS.findall(text))
    if code.count("{") != code.count("}"):
        yield "braces that do not pair up"


_CHECKS = {
    "text/csv": in_table,
    "text/tab-separated-values": lambda text: in_table(text, "\t"),
    "image/svg+xml": in_xml,
    "application/atom+xml": in_xml,
    "application/x-tex": in_latex,
}


def in_answer(answer):
    """Whatever is alive in an answer's headers or body."""
    headers = answer.response.headers
    yield from (f"the header {key}" for key, value in headers.items() if CONTROLS.search(value))
    if headers.get("X-Content-Type-Options") != "nosniff":
        yield "a type that browsers may guess at"
    if answer.address.startswith("/static/"):
        return
    if "script-src 'self';" not in headers.get("Content-Security-Policy", ""):
        yield "no content security policy"
    if answer.type == "text/html":
        yield from in_markup(answer.markup)
    elif answer.type in _CHECKS:
        yield from _CHECKS[answer.type](answer.text)
    elif answer.type not in _ONLY_DATA and "attachment" not in headers.get(
        "Content-Disposition", ""
    ):
        yield f"the type {answer.type}, for which there is no check"


def alive_in(answers):
    return [f"{answer}: {live}" for answer in answers for live in set(in_answer(answer))]
