"""The one place where bytes become text."""

import codecs
import re
from dataclasses import dataclass

from lextypes.charsets import guess_charset, looks_double_byte, sample_words, survives_damage
from lextypes.codec_names import familiar_name, find_codec, is_wide
from lextypes.errors import LextypedbError
from lextypes.problems import Problem

BINARY = "binary"
_HEAD_BYTES = 8192
_DAMAGED_LINES_LISTED = 10
# Fewer characters than this may be good UTF-8 by chance.
_SURE_UTF8 = 6
_OFFER = "If that is wrong, name the right one with --encoding, or save the file as UTF-8."

# The UTF-32 marks go first, as one of them begins with a UTF-16 mark.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_BINARY_STARTS = (b"\x1f\x8b", b"PK\x03\x04", b"\x89PNG", b"%PDF-", b"\xd0\xcf\x11\xe0", b"\x7fELF")
_CONTROLS = bytes([*range(1, 9), *range(14, 26), *range(28, 32)])
_CODING_LINE = re.compile(
    rb"^[ \t]*(?:[;#%<]|-\*-)[^\r\n]*?coding[ \t]*[:=][ \t]*[\"']?([\w.-]+)", re.I | re.M
)


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str
    """Without byte-order mark or NUL, and with `\\n` for every line end."""
    encoding: str
    """The name of a Python codec, or `BINARY` for a file that is no text and was left out."""
    problems: tuple[Problem, ...] = ()
    bom: bool = False
    newline: str = "\n"
    """The line end that most lines have on disk."""

    def encode(self, text: str) -> bytes:
        """The text with this file's encoding, mark and line ends; may raise UnicodeEncodeError.

        `encode(self.text)` is the file again, unless it was damaged or mixed its line ends.
        """
        mark = "\ufeff" if self.bom else ""
        return (mark + text.replace("\n", self.newline)).encode(self.encoding)


def decode(data: bytes, file: str, encoding: str | None = None) -> Decoded:
    """The text of a file, whatever its bytes are, with all that was guessed or lost.

    A byte-order mark and valid UTF-8 speak for themselves. For other files `encoding` counts
    first, then a coding line, then a guess, so that one option serves a mix of files.
    """
    asked = codec_name(encoding) if encoding else None
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return _read(data[len(mark) :], file, codec, bom=True)
    head = data[:_HEAD_BYTES]
    if wide := _unmarked_utf16(head, asked):
        return _read(data, file, wide, () if wide == asked else (_guessed(file, wide),))
    if _is_binary(head):
        action = "It was left out. Check that it is the right file, and not compressed."
        problem = Problem("binary-file", file, 0, "This is a binary file, not text.", action)
        return Decoded("", BINARY, (problem,))
    if b"\x1b$B" in head and data.isascii():
        return _read(data, file, "iso2022_jp")
    try:
        return _finish(data.decode("utf-8"), file, "utf-8", (), bom=False)
    except UnicodeDecodeError:
        return _read_legacy(data, file, asked)


def codec_name(encoding: str) -> str:
    """Python's name for an encoding that a user gave; LextypedbError if there is none."""
    codec = find_codec(encoding)
    if codec is None:
        raise LextypedbError(
            f"There is no encoding called {encoding!r}. "
            "Try one of utf-8, euc-jp, shift_jis, euc-kr, gb18030 and latin-1."
        )
    return codec


def _unmarked_utf16(head: bytes, asked: str | None) -> str | None:
    """The byte order of UTF-16 without a mark, told from the zero halves of its ASCII."""
    if b"\0" not in head:
        return None
    if asked and asked.startswith("utf-32"):
        return asked
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) < len(head) / 20 or min(even, odd) > max(even, odd) / 8:
        return None
    codec = "utf-16-le" if odd > even else "utf-16-be"
    text = head.decode(codec, "replace")
    plain = len(re.findall(r"[\t\n\r -~]", text))
    return codec if plain >= max(2, 0.9 * max(even, odd)) else None


def _is_binary(head: bytes) -> bool:
    if head.startswith(_BINARY_STARTS):
        return True
    # A crash can leave a run of NULs in a text file, so they count for less than other controls.
    controls = len(head) - len(head.translate(None, _CONTROLS))
    return controls > max(2, len(head) / 25) or head.count(0) > len(head) / 2


def _read_legacy(data: bytes, file: str, asked: str | None) -> Decoded:
    sample = sample_words(data)
    if _is_damaged_utf8(data, _SURE_UTF8):
        return _read(data, file, "utf-8")
    if asked and not is_wide(asked):
        return _read(data, file, asked)
    coding_line = _CODING_LINE.search(b"\n".join(data[:1024].splitlines()[:5]))
    written = coding_line[1].decode("ascii") if coding_line else ""
    declared = find_codec(written) if written else None
    if declared and _fits(sample, declared):
        return _read(data, file, declared)
    if _is_damaged_utf8(data, 1):
        return _read(data, file, "utf-8")
    guess = guess_charset(sample).replace("cp932", "shift_jis")
    wrong = written if guess != declared else ""
    return _read(data, file, guess, (_guessed(file, guess, wrong),))


def _is_damaged_utf8(data: bytes, least: int) -> bool:
    """Whether most of what is not ASCII is good UTF-8, in at least so many characters."""
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - damaged
    is_most = good >= 2 * damaged or (good >= damaged and len(data) - len(text) >= 2 * good)
    return is_most and good >= least


def _fits(sample: bytes, codec: str) -> bool:
    """Whether a declared encoding can be believed."""
    if codec == "utf-8" or is_wide(codec):
        return False
    codec = "cp932" if codec == "shift_jis" else codec
    text = sample.decode(codec, "replace")
    foreign = len(text) - len(text.encode("ascii", "ignore"))
    if text.count("\ufffd") > foreign / 10:
        return survives_damage(sample, codec)
    # Any bytes pass for Latin-1, and the EUC encodings pass for one another.
    return guess_charset(sample) == codec or not looks_double_byte(sample)


def _guessed(file: str, codec: str, wrongly_declared: str = "") -> Problem:
    name = familiar_name(codec)
    if wrongly_declared:
        message = f"The coding line says {wrongly_declared}, but the file looks like {name}."
    else:
        message = f"The file is not UTF-8 and declares no encoding; {name} is a guess."
    action = f"It was read as {name}. {_OFFER}"
    return Problem("encoding-guessed", file, 0, message, action, "warning")


def _read(
    data: bytes, file: str, codec: str, problems: tuple[Problem, ...] = (), bom: bool = False
) -> Decoded:
    try:
        return _finish(data.decode(codec), file, codec, problems, bom)
    except UnicodeDecodeError:
        # Microsoft's Shift_JIS has more characters, but comes second as it alters 〜 and −.
        if codec == "shift_jis":
            return _read(data, file, "cp932", problems, bom)
        text = data.decode(codec, "replace")
    name = familiar_name(codec)
    damage = _report(
        text,
        "\ufffd",
        file,
        f"Some bytes are not valid {name}.",
        "They were replaced with \ufffd. Retype them, or name the encoding with --encoding.",
    )
    return _finish(text, file, codec, problems + damage, bom)


def _finish(text: str, file: str, codec: str, problems: tuple[Problem, ...], bom: bool) -> Decoded:
    newline = "\n"
    if "\r" in text:
        both = text.count("\r\n")
        counts = {"\n": text.count("\n") - both, "\r\n": both, "\r": text.count("\r") - both}
        newline = max(counts, key=counts.__getitem__)
        text = _unix_lines(text)
    if "\0" in text:
        problems += _report(text, "\0", file, "There are NUL bytes.", "They were left out.")
        text = text.replace("\0", "")
    return Decoded(text, codec, problems, bom, newline)


def _unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _report(text: str, char: str, file: str, message: str, action: str) -> tuple[Problem, ...]:
    """A warning for each of the first lines that have the character, and one for all others."""
    problems: list[Problem] = []
    lines = [(n, line) for n, line in enumerate(_unix_lines(text).split("\n"), 1) if char in line]
    for number, line in lines[:_DAMAGED_LINES_LISTED]:
        column = line.index(char) + 1
        excerpt = line[:300].replace("\0", "\u2400")
        problems.append(
            Problem("damaged-bytes", file, number, message, action, "warning", column, excerpt)
        )
    if rest := lines[_DAMAGED_LINES_LISTED:]:
        more = f"{message} So it is in {len(rest):,} more lines, from this one on."
        problems.append(Problem("damaged-bytes", file, rest[0][0], more, action, "warning"))
    return tuple(problems)
