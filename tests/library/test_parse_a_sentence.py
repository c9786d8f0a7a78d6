import pytest
from delphin.derivation import Derivation

import lextypedb


def test_readings_have_pydelphins_objects_and_pictures(grammar):
    parse = grammar.parse("猫が犬に追いかけられた。", results=2)
    assert (parse.status, parse.readings, len(parse)) == ("parsed", 3, 2)
    assert isinstance(parse[0].derivation, Derivation)
    assert "_inu_n" in [each.predicate for each in parse[1].mrs.rels]
    assert "_neko_n" in parse[0].draw("dmrs").svg
    assert "data:image/svg+xml" in parse._repr_html_()


def test_a_limit_is_a_status_and_not_an_error(grammar):
    parse = grammar.parse("<猫>が犬に追いかけられた。", edges=2)
    assert (parse.status, list(parse)) == ("limit", [])
    assert "2 edges" in repr(parse)
    assert "<猫>" not in parse._repr_html_()


def test_a_negative_number_of_results_is_refused(grammar):
    with pytest.raises(lextypedb.QueryError):
        grammar.parse("猫", results=-1)
