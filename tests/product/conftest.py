import pytest


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Works in an empty folder, and gives a function that puts a file in it."""
    monkeypatch.chdir(tmp_path)

    def write(name, contents):
        (tmp_path / name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return name

    return write
