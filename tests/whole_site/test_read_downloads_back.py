"""Each download that the crawl met is opened with a reader of its format.

Patches are applied with git in `tests/developing`. LaTeX is checked for its braces and fonts only.
"""

import csv
import io
import json
import zipfile
from collections import Counter
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

from delphin import derivation, itsdb
from delphin.codecs import eds, simpledmrs, simplemrs
from delphin.exceptions import PyDelphinException
from delphin.util import SExpr
from pybtex.database import parse_string

NATIVE = {
    "derivation": derivation.from_string,
    "tree": SExpr.parse,
    "mrs": simplemrs.decode,
    "dmrs": simpledmrs.decode,
    "eds": eds.decode,
}


def read_table(answer):
    header, *rows = csv.reader(
        io.StringIO(answer.body.decode("utf-8-sig"), newline=""), strict=True
    )
    assert {len(row) for row in rows} <= {len(header)}, answer


def read_profile(answer, folder):
    zipfile.ZipFile(io.BytesIO(answer.body)).extractall(folder)
    (relations,) = folder.glob("*/relations")
    suite = itsdb.TestSuite(relations.parent)
    assert all(row["i-input"] for row in suite["item"]), answer


def read_native(answer, visitor):
    (view,) = parse_qs(urlsplit(answer.address).query)["view"]
    try:
        NATIVE[view](answer.text.strip())
    except (PyDelphinException, IndexError):
        figure = visitor.get(answer.address.replace("format=txt", "format=figure"))
        assert "PyDelphin cannot read" in figure.text, answer


def test_every_download_reads_back(crawled, world, tmp_path):
    readers = {
        "text/csv": read_table,
        "application/json": lambda answer: json.loads(answer.body),
        "image/svg+xml": lambda answer: ElementTree.fromstring(answer.body),
        "application/x-bibtex": lambda answer: parse_string(answer.text, "bibtex"),
        "application/zip": lambda answer: read_profile(answer, tmp_path / str(met.total())),
        "text/plain": lambda answer: read_native(answer, world.visitors["admin"]),
    }
    met = Counter()
    for answer in crawled.answers.values():
        if "attachment" in answer.response.get("Content-Disposition", ""):
            met[answer.type] += 1
            if answer.type in readers:
                readers[answer.type](answer)
    assert met.keys() == {*readers, "application/x-tex", "application/octet-stream"}
