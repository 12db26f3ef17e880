import contextlib

import pytest

from service import Nats, Server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """A server with one worker, for tests that only call it."""
    with Server(tmp_path_factory.mktemp("server")) as started:
        yield started


@pytest.fixture(scope="session")
def idle_server(tmp_path_factory):
    """A server on which jobs stay queued."""
    with Server(tmp_path_factory.mktemp("idle"), workers=0) as started:
        yield started


@pytest.fixture(scope="session")
def user(server):
    """For tests that do not mind what others have stored."""
    return server.add_user()


@pytest.fixture
def newcomer(server):
    return server.add_user()


@pytest.fixture
def start():
    """Starts a server, a worker or nats-server, and stops it after the test."""
    with contextlib.ExitStack() as stack:
        yield stack.enter_context


@pytest.fixture
def serve(start, tmp_path):
    """Starts a server of the test's own, with these flags."""
    return lambda **flags: start(Server(tmp_path / "server", **flags))


@pytest.fixture
def nats(start, tmp_path):
    return start(Nats(tmp_path / "nats"))


@pytest.fixture(params=["database", "nats"])
def queue(request):
    """The value of `--queue`, for each of the two queues."""
    return request.getfixturevalue("nats").url if request.param == "nats" else None
