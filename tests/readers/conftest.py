import pytest

from command import run, summary


class Reader:
    """Saves a file, and asks the command about it."""

    def __init__(self, folder):
        self.folder = folder

    def save(self, content, name="data"):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self.folder / name

    def series(self, content, *words):
        return summary("series", self.save(content), *words)

    def weather(self, content, *words):
        return summary("weather", self.save(content), *words)

    def refusal(self, content, *words, command="series"):
        return run(command, self.save(content), *words, status=2).stderr


@pytest.fixture
def read(tmp_path):
    return Reader(tmp_path)
