"""Every tenth result of every corpus, or all of them with `ALL_RESULTS=1`."""

import os
import re
from itertools import islice

import pytest
from delphin import derivation, mrs, predicate
from delphin.codecs import simplemrs

from treebank.readers.derivation import scan_derivation
from treebank.readers.find import find_profiles
from treebank.readers.mrs import scan_mrs
from treebank.readers.schema import unescape
from treebank.readers.tables import ProfileTables

WITH_PROFILES = ["erg", "indra", "jacy", "jacy-2005", "krg", "porgram"]


def fields(corpora, name, column, step):
    for profile in find_profiles(corpora / name, ["tsdb"]).profiles:
        rows = ProfileTables(profile.folder).rows("result", ["parse-id", column], [])
        for _, field in islice(rows, 0, None, 1 if os.environ.get("ALL_RESULTS") else step):
            if field:
                yield unescape(field)


def preorder(node):
    yield node
    for daughter in node.daughters:
        if isinstance(daughter, derivation.UDFNode):
            yield from preorder(daughter)


@pytest.mark.parametrize("name", WITH_PROFILES)
def test_derivations_scan_as_pydelphin_reads_them(corpora, name):
    for text in fields(corpora, name, "derivation", 10):
        theirs, ours = derivation.from_string(text), scan_derivation(text)
        nodes = [node for node in preorder(theirs) if not node.is_root()]
        places = {id(node): place for place, node in enumerate(nodes)}
        assert ours.root == (theirs.entity.lower() if theirs.is_root() else "")
        assert ours.names == [node.entity.lower() for node in nodes]
        assert ours.chart_spans == [f"{node.start} {node.end}" for node in nodes]
        parents = [places.get(id(node.parent), 0) for node in nodes[1:]]
        assert ours.branching()[0][1:] == parents
        assert " ".join(ours.forms) == " ".join(
            re.sub(r"\\(.)", r"\1", terminal.form) for terminal in theirs.terminals()
        )
        assert len(ours.leaves) == len({id(node) for node in theirs.preterminals()})


@pytest.mark.parametrize("name", WITH_PROFILES)
def test_mrss_scan_as_pydelphin_reads_them(corpora, name):
    for text in fields(corpora, name, "mrs", 10):
        try:
            theirs = simplemrs.decode(text)
        except mrs.MRSSyntaxError:
            continue
        labels = {each.hi: each.lo for each in theirs.hcons if each.relation == "qeq"}
        assert [
            (each.predicate, each.label, each.arguments, each.constant, each.start, each.end)
            for each in scan_mrs(text)
        ] == [
            (
                predicate.normalize(each.predicate),
                each.label,
                {role: labels.get(v, v) for role, v in each.args.items() if role != "CARG"},
                each.carg or "",
                each.cfrom,
                each.cto,
            )
            for each in theirs.rels
        ]
