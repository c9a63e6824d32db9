"""Text files as people save them, brought to one plain form."""

import codecs
import re


class InputError(Exception):
    """A file that the user named is wrong. The text gives the file, the place and the cause."""


# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
    codecs.BOM_UTF8: "UTF-8",
}
FOREIGN_FORMATS = {
    b"PK\x03\x04": "a zip archive, a workbook or a word processor's document",
    b"\xd0\xcf\x11\xe0": "a workbook or a word processor's document",
    b"{\\rtf": "a rich text document",
    b"%PDF-": "a PDF document",
    b"\x1f\x8b\x08": "compressed with gzip",
}
PLAIN_CHARACTERS = {
    " ": "\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000",
    "": "\xad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u2060\ufeff",  # Nobody can see these.
    "\n": "\x85\u2028\u2029",
    "-": "‐‑‒–—−",
    "'": "‘’‚‛",
    '"': "“”„‟",
}
FULL_WIDTH_OFFSET = ord("Ａ") - ord("A")

# UTF-8 for a Latin or Greek letter or a symbol. As Windows-1252 these bytes are gibberish, such as `â‰¤`.
SURELY_UTF8 = rb"[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\xbf]{2}|\xef\xbb\xbf"


def decode(data: bytes, name: str) -> str:
    """The text of a file, with plain blanks, quotes and minus signs, and a line feed after every line.

    Tabs are kept, because their meaning depends on the language.
    """
    for signature, what in FOREIGN_FORMATS.items():
        if data.startswith(signature):
            raise InputError(f"{name}:1:1: error: this file is {what}; save it as plain text")
    text = _plain(_characters(data, name))
    if "\0" in text:
        raise _error(name, text[: text.index("\0")], "this is not a text file: it holds a zero byte")
    return text if text.endswith("\n") or not text else text + "\n"


def _characters(data: bytes, name: str) -> str:
    encoding = _marked_encoding(data) or _unmarked_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = _plain(data[: error.start].decode(encoding))
        if encoding == "Windows-1252":
            cause = f"byte {data[error.start]:#04x} is neither UTF-8 nor Windows-1252"
        else:
            cause = f"the file is in {encoding}, but byte {data[error.start]:#04x} here is not"
        raise _error(name, before, f"{cause}; save it as UTF-8 text") from None


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)


def _unmarked_encoding(data: bytes) -> str:
    # Programs and numbers are mostly ASCII, so in UTF-16 most of their high bytes are zero.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 4 > 4 * min(even, odd):
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    try:
        data.decode("UTF-8")
    except UnicodeDecodeError:
        # A file that mixes the two is refused, since either reading would spoil a part of it.
        return "UTF-8" if re.search(SURELY_UTF8, data) else "Windows-1252"
    return "UTF-8"


def _plain(text: str) -> str:
    if not text.isascii():
        text = _plain_characters(_decoded_again(text))
    if "\r" in text:
        # Two conversions in a row leave CR CR LF, which is still one line end.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\f" in text or "\v" in text:
        text = re.sub(r"(?m)^[\f\v]+", "", text).replace("\f", " ").replace("\v", " ")
    return text.rstrip("\0\x1a")  # Padding, and the end-of-file mark of MS-DOS.


def _decoded_again(text: str) -> str:
    """Undo an editor's having opened UTF-8 as Windows-1252, and saved what it saw."""
    seen = text.removeprefix("\ufeff")
    try:
        # Windows passes the five bytes that its code page leaves out straight through.
        original = b"".join(c.encode("Latin-1" if c <= "\xff" else "Windows-1252") for c in seen)
        return original.decode("UTF-8") if re.search(SURELY_UTF8, original) else text
    except UnicodeError:
        return text


def _plain_characters(text: str) -> str:
    from unicodedata import normalize

    table = {ord(fancy): plain for plain, fancies in PLAIN_CHARACTERS.items() for fancy in fancies}
    table |= {code + FULL_WIDTH_OFFSET: chr(code) for code in range(ord("!"), ord("~") + 1)}
    return normalize("NFC", text.translate(table))  # macOS may store `≠` as `=` and a stroke.


def _error(name: str, before: str, cause: str) -> InputError:
    line, column = before.count("\n") + 1, len(before) - before.rfind("\n")
    return InputError(f"{name}:{line}:{column}: error: {cause}")
