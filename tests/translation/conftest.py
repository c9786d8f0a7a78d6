import pytest
from django.utils import translation


@pytest.fixture(autouse=True)
def back_to_english():
    """A request leaves its language active in the thread, where later tests would meet it."""
    yield
    translation.deactivate()
