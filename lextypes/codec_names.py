"""The names of encodings, as Emacs, Python and people write them."""

import codecs
import re

_EMACS_NAMES = {
    "japanese-iso-8bit": "euc_jp",
    "euc-japan": "euc_jp",
    "japanese-shift-jis": "shift_jis",
    "korean-iso-8bit": "cp949",
    "euc-korea": "cp949",
    "chinese-iso-8bit": "gb18030",
    "euc-china": "gb18030",
    "chinese-big5": "cp950",
    "iso-latin-1": "latin-1",
    "iso-latin-2": "iso8859-2",
    "latin-2": "iso8859-2",
    "latin-9": "iso8859-15",
    "mule-utf-8": "utf-8",
    "utf-8-emacs": "utf-8",
    "utf-8-with-signature": "utf-8",
    "windows-31j": "cp932",
}
# Files that go by the name of the standard often use a vendor's additions to it.
_SUPERSETS = {
    "euc_kr": "cp949",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "iso8859-1": "cp1252",
    "utf-8-sig": "utf-8",
}
_FAMILIAR_NAMES = {
    "euc_jp": "EUC-JP",
    "shift_jis": "Shift_JIS",
    "cp932": "Shift_JIS",
    "cp949": "EUC-KR",
    "cp950": "Big5",
    "cp1252": "Latin-1 (cp1252)",
}


def find_codec(name: str) -> str | None:
    """Python's name for a character set; None if there is no such thing."""
    name = re.sub(r"-(unix|dos|mac)$", "", name.strip().lower())
    try:
        codec = codecs.lookup(_EMACS_NAMES.get(name, name)).name
        # Not all codecs are character sets: there are also base64, idna and unicode-escape.
        if b"\\n+.-\n".decode(codec, "replace") != "\\n+.-\n" and not is_wide(codec):
            return None
    except (LookupError, ValueError):
        return None
    if codec == "raw-unicode-escape":
        return None
    return f"{codec}-le" if codec in ("utf-16", "utf-32") else _SUPERSETS.get(codec, codec)


def is_wide(codec: str) -> bool:
    return codec.startswith(("utf-16", "utf-32"))


def familiar_name(codec: str) -> str:
    return _FAMILIAR_NAMES.get(codec, codec.upper())
