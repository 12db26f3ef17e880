"""One user cannot hold all of the server's event streams."""

import contextlib

from service import API, codes, tiny, until


def test_a_user_has_sixteen_streams(idle_server):
    greedy, other = idle_server.add_user(), idle_server.add_user()
    job, others = greedy.submit(tiny()), other.submit(tiny())
    with contextlib.ExitStack() as streams:
        for _ in range(16):
            assert next(streams.enter_context(contextlib.closing(greedy.events(job))))["state"] == "queued"
        for path in (f"jobs/{job}/events", f"jobs/{job}?wait=1"):
            refused = greedy.request("GET", f"{API}/{path}")
            assert (refused.status, codes(refused.json()), refused.headers["Retry-After"]) == (429, ["past-limit"], "1")
        assert greedy.get(f"jobs/{job}")["state"] == "queued"
        assert next(other.events(others))["state"] == "queued"
        greedy.post(f"jobs/{job}/cancel")
        until(lambda: greedy.request("GET", f"{API}/jobs/{job}/events").status == 200, "a stream to come free")
    other.delete(f"jobs/{others}")
