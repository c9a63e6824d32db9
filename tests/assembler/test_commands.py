import pytest

from machine.cards import to_words
from machine.media.decks import read_deck
from machine.media.drums import write_drum
from machine.media.tapes import read_tape, write_tape
from machine.records import TAPE_MARK, Record
from tests.assembler.sap import CASES, FEATURE_WORDS, deck_of, program
from tests.command import ial704

FEATURES = CASES / "features.sap"

pytestmark = pytest.mark.usefixtures("folder")


def assemble(text, *options):
    return ial704("assemble", "-", *options, stdin=text)


def words_again(*arguments):
    """What the SAP that `disassemble` prints assembles to."""
    return assemble(ial704("disassemble", *arguments).stdout, "--words").stdout


def test_assemble_alone_prints_one_line():
    assert ial704("assemble", FEATURES).stdout == f"{FEATURES}: 63 words from 00144 to 00262, starting at 00144\n"


def test_the_cross_reference_follows_the_listing():
    printed = ial704("assemble", FEATURES, "--listing", "--cross-reference").stdout
    rest = printed.removeprefix(FEATURES.with_suffix(".listing").read_text())
    rows = [line.split() for line in rest.splitlines()]
    assert rows[1][0] == "SYMBOL"
    assert ["SIZE", "00014", "12", "ABS", "3", "5", "6", "12", "46"] in rows
    assert ["Q$TABLE", "00257", "175", "REL", "53", "53", "56"] in rows


def test_control_cards_are_listed_on_request():
    text = program(" REL", " PZE")
    assert ["REL" in assemble(text, option).stdout for option in ("--listing", "--control-cards")] == [False, True]


def test_an_error_writes_nothing_and_mentions_keep_going(folder):
    done = assemble(program(" CLA X"), "--deck", "x.cbn", "--words")
    assert (done.status, done.stdout, list(folder.iterdir())) == (1, "", [])
    assert done.stderr.startswith("<stdin>:1:12: error:")
    assert "--keep-going" in done.stderr
    assert assemble(program(" CLA X"), "--words", "--keep-going").stdout == "00000 050000000000\nstart 00000\n"


@pytest.mark.parametrize(("level", "count"), [("none", 0), ("some", 3), ("all", 9)])
def test_the_number_of_warnings_can_be_chosen(level, count):
    assert assemble(program(*[" TXL 1"] * 9), "--warnings", level).stderr.count(": warning: ") == count


def test_a_symbol_can_be_defined_from_outside():
    assert assemble(program(" STO COMMON+1"), "--define", "common=64", "--words").stdout.split()[1] == "060100000101"


def test_the_first_version_has_no_location_counter_and_rewinds_binary_tapes():
    done = assemble(program(" ORG 64", " CLA *", " REW 2", " WEF 6", " BST 3"), "--dialect", "1-2", "--words")
    assert done.stdout.split()[1:8:2] == ["050000000000", "077200000222", "077000000226", "076400000203"]


def test_one_program_can_be_taken_from_a_batch():
    batch = deck_of("A EQU 7", " WST 10,1", " PZE 1", " END 1", " RST 10,1", " PZE A", " END 2", " PZE 3", " END 3")
    assert assemble(batch, "--program", 2, "--words").stdout == "00000 000000000007\nstart 00002\n"


def test_a_punched_symbol_table_serves_another_run():
    assemble(program("A EQU 5", "Q HED", "B SYN 9", " WST"), "--deck", "table.cbn", "--bare")
    done = assemble(program(" RST", " PZE A,,Q$B"), "--tables", "table.cbn", "--words")
    assert done.stdout.split()[1] == "000011000005"


def test_bos_sends_cards_to_a_tape(folder):
    text = deck_of(" ORG 100", " PZE 5", " BOS 6", " PZE 6", " END 100")
    assemble(text, "--deck", "x.cbn", "--bare", "--binary-tape", "x.tap")
    [card] = read_deck((folder / "x.cbn").read_bytes(), "x.cbn")
    assert to_words(card)[:3] == [0o1000144, 0o1000151, 5]
    records = read_tape((folder / "x.tap").read_bytes(), "x.tap")
    assert [record.words() for record in records] == [[0o1000145, 0o1000153, 6], [100]]
    assert words_again("x.tap") == "00145 000000000006\nstart 00144\n"


def test_the_deck_boots_to_the_state_that_running_the_source_reaches():
    source = CASES / "tape-and-drum.sap"
    ial704("assemble", source, "--deck", "x.cbn")
    booted, run = ial704("boot", "--from", "cards", "--cards", "x.cbn", "--json"), ial704("run", source, "--json")
    assert [booted.json[name] for name in ("ic", "ac", "mq")] == [run.json[name] for name in ("ic", "ac", "mq")]


@pytest.mark.parametrize("options", [[], ["--bare"]])
def test_a_deck_disassembles_to_its_words(options):
    ial704("assemble", FEATURES, "--deck", "x.cbn", *options)
    assert words_again("x.cbn") == FEATURE_WORDS


def test_a_list_of_words_and_a_source_disassemble_too():
    assert words_again(FEATURES.with_suffix(".words")) == words_again(FEATURES) == FEATURE_WORDS


def test_a_compiled_program_disassembles_to_its_words():
    assert words_again("tpk") == assemble(ial704("compile", "tpk").stdout, "--words").stdout


def test_a_range_of_a_dump_includes_its_zeros(folder):
    (folder / "dump").write_text(ial704("run", CASES / "tape-and-drum.sap", "--dump").stdout)
    assert words_again("dump", "--range", "207-210") == "00207 000000000300\n00210 000000000000\nstart 00207\n"


def test_a_tape_record_loads_at_the_origin_given(folder):
    records = [Record.of_words([1, 2, 3]), TAPE_MARK, Record.of_words([0o050000000101, 5])]
    (folder / "x.tap").write_bytes(write_tape(records, "simh"))
    assert (
        words_again("x.tap", "--record", 3, "--origin", 100) == "00100 050000000101\n00101 000000000005\nstart 00100\n"
    )


def test_a_drum_disassembles(folder):
    (folder / "x.drum").write_bytes(write_drum([7, 8] + [0] * 2046, "simh"))
    assert words_again("x.drum", "--range", "0-1") == "00000 000000000007\n00001 000000000010\nstart 00000\n"


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["assemble", "tpk"], 2, "ial704 compile tpk"),
        (["assemble", "missing.sap"], 1, "no such file"),
        (["assemble", FEATURES, "--bare"], 2, "give --deck"),
        (["assemble", FEATURES, "--define", "5=5"], 2, "not a symbol"),
        (["assemble", FEATURES, "--program", "2"], 2, "no program 2"),
        (["assemble", FEATURES, "--library", "missing"], 1, "missing: error: cannot read"),
        (["assemble", "x.cbn"], 1, "card 1: error: this is a binary card"),
        (["assemble", "x.sap", "-o", "x.sap"], 2, "would be lost"),
        (["assemble", "x.sap", "--tables", "x.cbn"], 1, "no symbol table"),
        (["disassemble", "x.cbn", "--card", "99"], 1, "no card 99"),
        (["disassemble", "x.cbn", "--range", "9-1"], 2, "in octal"),
        (["disassemble", "x.sap", "--format", "text"], 1, "no binary cards"),
    ],
)
def test_a_wrong_command_is_told_why(folder, arguments, status, said):
    (folder / "x.sap").write_text(program(" PZE 1"))
    ial704("assemble", "x.sap", "--deck", "x.cbn")
    done = ial704(*arguments)
    assert (done.status, said in done.stderr) == (status, True)
