"""schemathesis makes up requests from the API's own schema, and the test client sends them."""

from importlib.util import find_spec
from urllib.parse import parse_qs, quote, urlencode, urlsplit

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from lextypedb.api import api
from tests.support.needs import need
from tests.whole_site import THOROUGH
from tests.whole_site.faults import assert_none
from tests.whole_site.routes import match_of, route_of
from tests.whole_site.world import NAME

SEEDED = settings(
    max_examples=150 if THOROUGH else 3,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)


def real_values(address):
    """The parameters of an address that works."""
    query = {key: values[0] for key, values in parse_qs(urlsplit(address).query).items()}
    return match_of(address).kwargs, query


def fuzz(operation, modes, address, visitor):
    """Each value is made up or real, so that requests get past the search for their names."""
    real_path, real_query = real_values(address)
    answers = []

    @SEEDED
    @given(st.one_of(operation.as_strategy(generation_mode=mode) for mode in modes), st.randoms())
    def send(case, chance):
        path = dict(case.path_parameters or {})
        for key, value in real_path.items():
            if key == "grammar" or chance.random() < 0.8:
                path[key] = quote(str(value))
        query = dict(case.query or {})
        query |= {key: value for key, value in real_query.items() if chance.random() < 0.7}
        body = case.body if isinstance(case.body, dict | list | str | int) else None
        target = f"{operation.path.format(**path)}?{urlencode(query, True, errors='replace')}"
        answers.append(visitor.ask(operation.method.upper(), target, body))

    send()
    return answers


def test_no_request_that_the_schema_suggests_makes_the_api_fail(world, examples):
    need(find_spec("schemathesis"), "schemathesis")
    import schemathesis

    modes = (
        list(schemathesis.GenerationMode) if THOROUGH else [schemathesis.GenerationMode.POSITIVE]
    )
    schema = schemathesis.openapi.from_dict(dict(api.get_openapi_schema()))
    answers = []
    for operation in (result.ok() for result in schema.get_all_operations()):
        path = operation.path.replace("{grammar}", NAME).replace("{id}", "1")
        address = examples.get(route_of(path), path)
        answers += fuzz(operation, modes, address, world.visitors["admin"])
    assert_none(answer for answer in answers if answer.status >= 500)
    assert sum(answer.status < 300 for answer in answers) > len(answers) / 3
    assert any(answer.written for answer in answers)
