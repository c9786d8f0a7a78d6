import pytest

from lextypedb.writing.examples import checking
from tests.support.agreeing import agreeing


def documented(examples):
    """TDL that gives each type these lines as its docstring."""
    return "".join(f'{name} :+ """\n{lines}\n""".\n' for name, lines in examples.items())


@pytest.fixture
def with_examples(toy):
    """Imports the agreeing grammar, with lines of docstring for each type."""

    def load(examples, types="", **more):
        return agreeing(toy, types + documented(examples), **more)

    return load


@pytest.fixture
def parsed(monkeypatch):
    """The examples that batches parse from now on."""
    texts, run_batch = [], checking.run_batch

    def noting(snapshot, job, groups, **options):
        texts.extend(group[0].text for group in groups)
        return run_batch(snapshot, job, groups, **options)

    monkeypatch.setattr(checking, "run_batch", noting)
    return texts
