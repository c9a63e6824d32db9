"""`ial704 boot` and `ial704 inspect`."""

from pathlib import Path

import pytest

from machine import cards
from machine.media.decks import read_deck, write_deck
from machine.media.drums import read_drum, write_drum
from machine.media.tapes import read_tape, write_tape
from machine.records import TAPE_MARK, Record
from programs import examples
from tests.command import ial704
from tests.machine.programs import sap

SELF_LOADING = [0o070000000002, 0o042000000000, 0o123]  # CPY 2, HPR
COPY_A_CARD = "RCD; LXA N,1; CPY 900,1; TIX *-1,1,1; {}; LXA N,1; CPY 900,1; TIX *-1,1,1; HPR; N: DEC 24"


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def file(name, contents):
    Path(name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
    return name


def deck_of(text):
    assert ial704("assemble", file("program.sap", sap(text)), "--deck", "program.cbn").status == 0
    return "program.cbn"


@pytest.mark.parametrize("example", [each for each in examples() if each.language != "sap"], ids=lambda each: each.name)
def test_each_compiled_examples_deck_prints_what_run_prints(example):
    ial704("compile", example.name, "--deck", "program.cbn")
    done = ial704(
        "boot", "--from", "cards", "--cards", "program.cbn", *(["--cards", example.data] if example.data else [])
    )
    assert (done.status, done.stdout) == (0, ial704("run", example.name).stdout)


@pytest.mark.parametrize(
    ("option", "contents"),
    [
        ("--cards=", write_deck([cards.from_words(SELF_LOADING)], "binary")),
        ("--tape=1=", write_tape([Record.of_words(SELF_LOADING)], "p7b")),
        ("--drum=1=", write_drum(SELF_LOADING, "simh")),
    ],
)
def test_the_button_follows_from_what_is_mounted_and_the_halt_is_named(option, contents):
    done = ial704("boot", option + file("medium", contents), "--json")
    assert (done.status, done.json["mq"], done.stderr) == (0, 0o123, "medium: program stop (HPR 00000 at 00001)\n")


def test_a_unit_that_is_not_ready_is_named():
    done = ial704("boot", "--cards", deck_of("RTB 7; RTB 7"))
    assert done.status == 3
    assert "tape 7 is not ready" in done.stderr


def test_decks_of_different_formats_stack_in_the_reader():
    done = ial704("boot", "--cards", deck_of(COPY_A_CARD.format("WPR")), "--cards", "-", stdin="hello\n")
    assert done.stdout == "HELLO\n"


@pytest.mark.parametrize(("name", "size"), [("out.cbn", 160), ("out.txt", 6), ("out.bcd", 80), ("out.bin", 160)])
def test_punched_cards_are_kept_in_the_format_that_the_suffix_implies(name, size):
    ial704("boot", "--cards", deck_of(COPY_A_CARD.format("WPU")), "--cards", file("in", "HELLO"), "--punch", name)
    data = Path(name).read_bytes()
    assert (len(data), read_deck(data, name)) == (size, [cards.from_text("HELLO")])


def test_a_mounted_tape_changes_only_when_asked_and_then_keeps_its_format():
    original = write_tape([Record.of_words([1, 2])], "p7b")
    command = ["boot", "--cards", deck_of("RTB 2; WEF 2; HPR"), "--tape", "2=" + file("reel.tap", original)]
    assert "reel.tap is unchanged" in ial704(*command).stderr
    ial704(*command, "--save-tape", "2=copy.tap")
    assert Path("reel.tap").read_bytes() == original
    assert read_tape(Path("copy.tap").read_bytes(), "copy", "simh") == [Record.of_words([1, 2]), TAPE_MARK]
    ial704(*command, "--save-tape", "2")
    assert Path("reel.tap").read_bytes() == original + b"\x8f"


def test_what_was_written_is_kept_when_the_run_is_cut_short():
    ial704("boot", "--cards", deck_of("WTB 1; CPY 100; TRA *"), "--max-cycles", "1e6", "--save-tape", "1=out.txt")
    assert read_tape(Path("out.txt").read_bytes(), "out") == [Record.of_words([0o076600000221])]


def test_a_file_of_several_drums_fills_several_and_is_saved_whole():
    file("drums", write_drum([5] * 2048 + [6], "simh"))
    ial704("boot", "--cards", deck_of("RDR 3; CPY 9; WDR 2; CPY 9; HPR"), "--drum", "2=drums", "--save-drum", "2")
    assert read_drum(Path("drums").read_bytes(), "drums") == [6] + [5] * 2047 + [6] + [0] * 2047


def test_a_listing_tape_is_printed_off_line():
    deck = deck_of("WTD 2; CPY A; HPR; A: BCD 1 HELLO")
    assert "--print-tape 2" in ial704("boot", "--cards", deck).stderr
    assert ial704("boot", "--cards", deck, "--print-tape", "2").stdout == "HELLO\n"


def test_a_format_can_be_forced():
    done = ial704("boot", "--cards", file("deck", "TEXT\n"), "--card-format", "binary")
    assert (done.status, done.stderr[:39]) == (1, "deck: error: card 1, offset 0: the file")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("", 2, "nothing to load"),
        ("--tape reel", 2, "give the unit's number and a file"),
        ("--tape 11=reel", 2, "there is no tape 11"),
        ("--tape 1=reel --tape 1=reel", 2, "named twice"),
        ("--tape 1=reel --save-tape 2", 2, "No file is mounted on tape 2"),
        ("--tape 1=reel --save-tape 2=reel", 2, "would be lost"),
        ("--tape 1=reel --tape 2=reel --save-tape 2", 2, "would be lost"),
        ("--cards reel --punch reel", 2, "would be lost"),
        ("--tape 1=reel --print-tape 2 --json", 2, "needs a file"),
        ("--tape 1=absent", 1, "absent: error: cannot read"),
        ("--tape 1=reel --punch no/folder", 1, "there is no folder"),
        ("--from cards --tape 1=reel", 3, "the card reader is not ready"),
    ],
)
def test_a_wrong_command_is_explained_and_changes_nothing(arguments, status, message):
    file("reel", "TEXT\n")
    done = ial704("boot", *arguments.split())
    assert (done.status, Path("reel").read_text()) == (status, "TEXT\n")
    assert message in done.stderr


def test_inspect_tells_the_cards_of_a_deck_apart():
    absolute = [0o2000144, 0o2000147, 1, 2]
    rows = [SELF_LOADING, absolute, [*absolute[:3], 3], [0o144], []]
    file("deck", write_deck([*map(cards.from_words, rows), cards.from_text("SOME DATA")], "cbn"))
    title, *lines = ial704("inspect", "deck").stdout.splitlines()
    assert title.startswith("deck: column-binary cards (CBN), 6 cards")
    assert [" ".join(line.split()) for line in lines] == [
        "1 binary self-loading: CPY 00002; HPR 00000",
        "2 absolute 2 words at 00144",
        "3 unchecked 2 words at 00144, with a WRONG checksum",
        "4 transfer to 00144",
        "5 blank",
        "6 text SOME DATA",
    ]


@pytest.mark.parametrize(("form", "title"), [("simh", "SIMH tape"), ("p7b", "P7B tape")])
def test_inspect_lists_the_files_and_records_of_a_tape(form, title):
    file("reel", write_tape([Record.of_text("TITLE "), TAPE_MARK, Record.of_words([8])], form))
    assert [" ".join(line.split()) for line in ial704("inspect", "reel", "--words").stdout.splitlines()] == [
        f"reel: {title}, 2 files, 2 records, 1 tape mark",
        "file 1: 1 record",
        "1 BCD, 6 characters TITLE",
        "2 tape mark",
        "file 2: 1 record",
        "3 binary, 1 word 000000000010",
        "00000 000000000010",
    ]


@pytest.mark.parametrize("form", ["cbn", "binary"])
def test_inspect_gives_the_place_at_which_a_deck_is_cut_short(form):
    done = ial704("inspect", file("deck", write_deck([cards.from_words(SELF_LOADING)] * 2, form)[:-9]))
    assert (done.status, done.stdout) == (1, "")
    assert done.stderr.startswith("deck: error: card 2, offset 160: the file is cut short")


def test_a_part_of_one_card_is_known_by_its_suffix():
    assert (
        "card 1, offset 0" in ial704("inspect", file("deck.cbn", write_deck([cards.from_text("A")], "cbn")[:99])).stderr
    )


def test_inspect_knows_a_drum():
    assert (
        "SIMH drum, 2,048 words"
        in ial704("inspect", file("drum", write_drum([*SELF_LOADING, *[0] * 2045], "simh"))).stdout
    )
