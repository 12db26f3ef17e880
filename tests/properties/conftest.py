import pytest
from in_process import COMMANDS


@pytest.fixture(scope="session", autouse=True)
def no_leaks():
    yield
    assert COMMANDS.stop() is None
