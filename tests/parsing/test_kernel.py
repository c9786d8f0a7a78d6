import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from lextypes.errors import LimitError
from parsing.kernel import Kernel
from tests.support.needs import ROOT
from tests.support.structures import instance, system_of

TYPES = """
num := *top*. sg := num. pl := num.
sign := *top* & [ NUM num, FORM string, ARGS list ].
a := *top*. b := *top*. c := a & b & [ NUMS < sg > ].
"""


@pytest.fixture
def kernel():
    return Kernel(system_of(TYPES))


def expand(kernel, body):
    return kernel.expand(instance(f"x := {body}."))


def test_a_bound_that_is_a_third_type_brings_its_constraint(kernel):
    both = kernel.unify(expand(kernel, "a"), expand(kernel, "b"))
    assert kernel.types_at(both, [(), ("NUMS", "FIRST"), ("NUM",)]) == ["c", "sg", ""]


def test_a_structure_that_would_contain_itself_fails(kernel):
    empty = expand(kernel, "diff-list & [ LIST #end, LAST #end ]")
    one_item = expand(kernel, "diff-list & [ LIST.REST #end, LAST #end ]")
    assert kernel.unify(empty, one_item) is None


def test_a_string_unifies_with_a_pattern_that_it_matches(kernel):
    pattern = expand(kernel, "sign & [ FORM ^.*s$ ]")
    cats, cat = (kernel.build({("FORM",): form}) for form in ('"cats"', '"cat"'))
    assert kernel.string_at(kernel.unify(pattern, cats), ("FORM",)) == "cats"
    assert kernel.unify(pattern, cat) is None
    assert kernel.type_at(pattern, ("FORM",)) == "^.*s$"
    assert kernel.unifies(kernel.retyped(pattern, {("FORM",): "string"}), cat)


def test_a_slow_pattern_is_a_limit_and_leaves_the_kernel_sound(kernel, monkeypatch):
    monkeypatch.setattr("lextypes.structures.regexes.REGEX_SECONDS", 0.01)
    slow, text = "^(k|kk)+$", f'"{"k" * 60}!"'
    pattern, word = (kernel.build({("FORM",): form}) for form in (slow, text))
    with pytest.raises(LimitError, match=r"regular expression .*kk.* passes the limit"):
        kernel.unify(pattern, word)
    with pytest.raises(LimitError):
        kernel.glb(slow, text)
    assert kernel.unifies(word, word)


def test_a_list_grows_to_have_the_path_that_is_unified_at(kernel):
    host = kernel.unify(expand(kernel, "sign"), expand(kernel, "sg"), ("ARGS", "REST", "FIRST"))
    assert kernel.types_at(host, kernel.items_at(host, ("ARGS",))) == ["*top*", "sg"]
    assert kernel.unify(host, expand(kernel, "sg"), ("NUM", "FIRST")) is None


def test_a_restrictor_drops_features_at_the_top_or_everywhere(kernel):
    sign = expand(kernel, "sign & [ NUM sg, ARGS < [ NUM pl, FORM string ] > ]")
    inner = ("ARGS", "FIRST")
    restricted = kernel.restrict(sign, kernel.restrictor(top=["NUM"], everywhere=["FORM"]))
    paths = [("NUM",), ("FORM",), (*inner, "NUM"), (*inner, "FORM")]
    assert kernel.types_at(restricted, paths) == ["", "", "pl", ""]


def test_undefined_names_are_reported_and_left_out(kernel):
    undefined = []
    dag = kernel.expand(instance("x := sign & [ NUM dual, CASE sg ]."), undefined)
    assert sorted(undefined) == ["CASE", "dual"]
    assert kernel.types_at(dag, [("NUM",), ("CASE",)]) == ["num", "sg"]


def test_a_structure_that_keeps_doubling_reaches_a_limit(kernel):
    pair = dag = expand(kernel, "cons & [ REST cons ]")
    with pytest.raises(LimitError, match="8 MB"):
        for _ in range(30):
            dag = kernel.unify_all(pair, [(("FIRST",), dag), (("REST", "FIRST"), dag)])
    assert kernel.unifies(pair, pair)


def test_threads_share_a_kernel(kernel):
    def forms(thread):
        words = [f"{thread} {number}" for number in range(500)]
        signs = [kernel.build({("FORM",): f'"{word}"'}) for word in words]
        plural = expand(kernel, "sign & [ NUM pl ]")
        return words == [kernel.string_at(kernel.unify(plural, s), ("FORM",)) for s in signs]

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(forms, range(8)))


def test_machine_code_is_kept_in_the_home_if_no_other_folder_can_be_written(tmp_path):
    shutil.copy(ROOT / "parsing/kernel/compiling.py", tmp_path)
    (tmp_path / "__pycache__").touch()
    script = tmp_path / "script.py"
    script.write_text("from compiling import compiled\n@compiled\ndef one(): return 1\none()")
    places = {"XDG_CACHE_HOME": script, "HOME": script, "LEXTYPEDB_HOME": tmp_path / "home"}
    environment = {**os.environ, **places, "NUMBA_CACHE_DIR": ""}
    subprocess.run([sys.executable, script], env=environment, check=True)
    assert list(tmp_path.glob("home/kernel/*/*.nbc"))
