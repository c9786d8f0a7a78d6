import gzip
import json

import pytest

from tests.support.grammars import import_folder
from tests.support.profiles import DOGS_BARK, Read, found, write_tables
from treebank.packing import pack_profile
from treebank.profile_counts import ProfileCounts, add_counts, stored_counts

COLUMNS = {
    "parse": "parse-id i-id readings error",
    "edge": "e-id parse-id e-label e-type",
    "run": "run-id protocol",
}
# Accepted, rejected, not yet judged, without a parse, with an unknown word, and overgenerated.
FOREST = {
    "item": "1@Dogs bark.@1\n2@Two.@1\n3@Three.@1\n4@Four.@1\n5@Five.@1\n6@Six.@0\n",
    "parse": "1@1@1@\n2@2@0@\n3@3@0@\n4@4@0@\n5@5@0@post-reduction lexical gap\n6@6@0@\n",
    "tree": "1@1@1@ann@\n2@1@0@ann@\n3@1@-1@@\n4@1@-1@@\n",
}
EDGES = "".join(f"1@{n}@dog_n@1\n2@{n}@root@4\n" for n in (1, 2, 3, 6)) + "4@4@4@2\n"


def forest(folder, **tables):
    return write_tables(folder, COLUMNS, **{**FOREST, **tables})


def counts_of(folder):
    return pack_profile(found(folder)).counts


def measures(counts):
    return counts.coverage, counts.ambiguity, counts.overgeneration


@pytest.mark.parametrize("edges", [{"edge": EDGES}, {"edge_gz": gzip.compress(EDGES.encode())}])
def test_the_root_edges_say_which_items_parsed(tmp_path, edges):
    read = Read(forest(tmp_path, **edges))
    assert list(read.statuses.values()) == [
        *("gold", "rejected", "unannotated", "unparsed", "unparsed", "unannotated")
    ]
    assert [item.readings for item in read.items.values()] == [-1, -1, -1, 0, 0, -1]
    counts = counts_of(tmp_path)
    assert (measures(counts), counts.rejected, counts.unknown) == ((0.6, None, 1.0), 1, "forest")


@pytest.mark.parametrize(
    "tables",
    [
        {"edge": "", "run": "1@2\n"},
        {"edge": "2@2@root@4\n"},
        {"edge_gz": gzip.compress(EDGES.encode())[:-6]},
        {},
    ],
    ids=["emptied", "thinned", "cut short", "guessed"],
)
def test_without_all_its_edges_a_forest_has_no_figures(tmp_path, tables):
    statuses = Read(forest(tmp_path, **tables)).statuses
    assert [statuses[n] for n in (2, 4, 5)] == ["rejected", "unannotated", "unparsed"]
    packed = pack_profile(found(tmp_path))
    assert measures(packed.counts) == (None, None, None)
    assert "edge table" in packed.counts.unknown_reason
    assert ("profile-forest" in {each.code for each in packed.problems}) == (not tables)


def test_a_profile_that_counts_its_readings_is_no_forest(tmp_path):
    forest(tmp_path, parse=FOREST["parse"].replace("1@1@1", "1@1@3"))
    assert measures(counts_of(tmp_path)) == (0.2, 3.0, 0.0)


@pytest.mark.parametrize(
    ("tables", "unknown", "coverage"),
    [
        (dict.fromkeys(("parse", "result", "tree", "preference")), "not-parsed", None),
        ({"item": "1@Dogs bark.@1\n2@Later.@1\n"}, "partly-parsed", None),
        ({"parse": "1@1\n", "columns": {"parse": "parse-id i-id"}}, "no-readings", None),
        ({"parse": "1@1@0\n", "tree": None}, "uncounted", 1.0),
    ],
)
def test_other_profiles_that_lack_the_data_say_so(tmp_path, tables, unknown, coverage):
    counts = counts_of(write_tables(tmp_path, **tables))
    assert (counts.unknown, counts.coverage, counts.ambiguity) == (unknown, coverage, None)


def test_a_parse_of_no_item_is_reported(tmp_path):
    read = Read(write_tables(tmp_path, parse="1@1@1\n2@7@1\n"))
    assert read.places == [("profile-stray-row", "parse", 2)]


def test_restoring_the_edges_makes_another_profile(tmp_path):
    assert found(forest(tmp_path, edge="")).digest != found(forest(tmp_path, edge=EDGES)).digest


def test_counts_of_the_first_release_are_kept_only_where_no_forest_could_give_them():
    def read(**numbers):
        usual = {"items": 4, "wellformed": 4, "illformed": 0, "overgenerated": 0, "rejected": 0}
        rest = {"sentences": 2, "tokens": 4, "annotated": True, "unverified": False}
        return ProfileCounts(**stored_counts({**usual, **rest, **numbers}))

    ordinary, suspect = read(parsed=2, readings=5), read(parsed=2, readings=2)
    assert measures(ordinary) == (0.5, 2.5, None)
    assert measures(read(parsed=4, readings=4)) == (1.0, None, None)
    assert measures(suspect) == measures(add_counts([ordinary, suspect])) == (None, None, None)


def test_pages_json_and_plots_say_unknown_and_why(db, client, write_grammar):
    folder = write_grammar()
    forest(folder / "tsdb/gold/p", result=f"1@0@{DOGS_BARK}@\n", run="1@2\n")
    import_folder(folder, "toy")
    for page in ("profiles", "profiles/p", "snapshots/coverage"):
        text = client.get(f"/toy/{page}").text
        assert ">unknown<" in text and "only the edge table says" in text and "20.0%" not in text
        assert "<polyline" not in text
    assert "Whether it parsed is unknown" in client.get("/toy/sentences/p/4").text
    assert "1 reading" not in client.get("/toy/sentences/p/1").text
    for route in ("profiles", "snapshots/coverage"):
        row = json.loads(client.get(f"/api/v1/grammars/toy/{route}").text)["items"][0]
        assert (row["coverage"], row["unknown"]) == (None, "no-edges")
        assert "edge table" in row["unknown_reason"]
        assert "no-edges" in client.get(f"/toy/{route}?format=csv").text
