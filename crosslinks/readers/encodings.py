"""The encoding of a short or a very long file, which `lextypes.decoding` cannot settle alone."""

import codecs
import re
from contextlib import suppress
from dataclasses import replace

from lextypes.codec_names import familiar_name
from lextypes.decoding import Decoded, decode

# The stricter first: bytes in EUC-JP often pass for half-width kana in Shift_JIS.
_OF_LANGUAGE = {
    "ja": ("euc_jp", "shift_jis", "cp932"),
    "ko": ("cp949",),
    "zh": ("cp950", "gb18030"),
}
_ALL_JAPANESE = re.compile(r"[\s,;ぁ-ー一-鿿]+")
WITH_CP932 = "lextypedb-cp932"
"""The name of an error handler for Shift_JIS, which lets Microsoft's additions through."""


def decode_for_language(data: bytes, file: str, encoding: str, language: str) -> Decoded:
    """As `decode`, but a guess prefers the encodings in which the language is written.

    A few kanji in Shift_JIS are also good Mac Roman, so the bytes alone do not tell.
    """
    decoded = decode(data, file, encoding or None)
    guess = next((each for each in decoded.problems if each.code == "encoding-guessed"), None)
    usual = _OF_LANGUAGE.get(language.split("-")[0], ())
    if guess is None or decoded.encoding in usual or decoded.encoding.startswith("utf"):
        return decoded
    # With no language to go by, only this rare encoding yields, and to text that is all Japanese.
    is_open = not language and decoded.encoding == "mac_roman"
    for codec in _OF_LANGUAGE["ja"] if is_open else usual:
        with suppress(UnicodeDecodeError):
            text = data.decode(codec)
            if is_open and not _ALL_JAPANESE.fullmatch(text):
                continue
            old, new = familiar_name(decoded.encoding), familiar_name(codec)
            message, action = guess.message.replace(old, new), guess.action.replace(old, new)
            problem = replace(guess, message=message, action=action)
            return replace(decode(data, file, codec), problems=(problem,))
    return decoded


def _try_cp932(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    pair = error.object[error.start : error.start + 2]
    with suppress(UnicodeDecodeError):
        if len(character := pair.decode("cp932")) == 1:
            return character, error.start + len(pair)
    return "\ufffd", error.end


codecs.register_error(WITH_CP932, _try_cp932)
