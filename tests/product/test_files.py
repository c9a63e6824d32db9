import errno
import os

import pytest

from machine import files
from machine.files import check_writable, read_bytes, write_atomically
from machine.text import InputError


def test_a_write_that_fails_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full_disk(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    target = tmp_path / "tape"
    target.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="tape: error: cannot write the file: no space left"):
        write_atomically(target, "new")
    assert target.read_text() == "old"
    assert list(tmp_path.iterdir()) == [target]


def test_a_replaced_file_keeps_its_mode_and_the_links_to_it(tmp_path):
    target, link = tmp_path / "deck", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_atomically(link, "×")
    assert link.is_symlink()
    assert target.read_bytes() == "×".encode()
    assert target.stat().st_mode & 0o777 == 0o640


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write_atomically(pipe, b"cards")
    assert os.read(reader, 10) == b"cards"
    os.close(reader)
    assert pipe.is_fifo()


@pytest.mark.parametrize(("name", "cause"), [(".", "it is a folder"), ("nowhere/out", "there is no folder")])
def test_a_hopeless_destination_is_refused_in_advance(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        check_writable(tmp_path / name)


def test_a_file_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "LARGEST_FILE", 2**20)
    (tmp_path / "big").write_bytes(bytes(2**20 + 1))
    with pytest.raises(InputError, match="over the limit of 1 MB"):
        read_bytes(tmp_path / "big")
