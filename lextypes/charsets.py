"""Guessing the legacy encoding of bytes that are not UTF-8.

General detectors expect running prose. A grammar file is ASCII with a few words in it, so this
one looks at those words alone, and asks under which encoding they are ordinary characters.
"""

import re
from collections import Counter
from dataclasses import dataclass

SAMPLE_BYTES = 6_000


@dataclass(frozen=True, slots=True)
class Charset:
    """An encoding, and what text in it tends to look like."""

    codec: str
    frequent: str
    """Characters that are frequent in its languages."""
    ordinary: tuple[bytes, bytes] | None = None
    """For a double-byte encoding, the first and last code of its everyday characters."""
    latin: bool = False
    """Whether its letters stand among ASCII ones, not in words of their own."""
    prior: float = 1.0


_CJK_SIGNS = "、。，．「」（）・？！：　"
_JAPANESE = (
    "".join(map(chr, [*range(0x3041, 0x3094), *range(0x30A1, 0x30F7)]))
    + "ー々日一人大年本中出見行言上生子国時分間手気事自思会学家女方前何今私彼来者地合"
    "物名動詞語文形助接続副数格食書読話犬猫魚山川水木金先小高長新東京太郎花車電二三十" + _CJK_SIGNS
)
_KOREAN = (
    "이다는의에을가고하지한로기서은사를도리자어대나시아인수그있해적정게일으들것라부보전"
    "상주만제구요면과니스장소동마여없었았했습우내거무문국성원생학신개말책물밥집먹람명양"
)
_HAN = "的一是不了在人有我他中大上到地也子道出而要就下得可你年生自那能她天去好小看吃三名文猫狗叫"
_SIMPLIFIED = _HAN + "这个们来为和国说时以会着对里后过学么没书词语动汉张鱼饭" + _CJK_SIGNS
_TRADITIONAL = _HAN + "這個們來為和國說時以會著對裡後過學麼沒書詞語動漢張魚飯貓" + _CJK_SIGNS
_WESTERN = "éèêàáâãäåæçíîïñóôõöøúùûüßÉÀÄÅÖØÜ"
_RUSSIAN = "оеаинтсрвлкмдпуяыь"

# Ties go to the earlier one.
CHARSETS = (
    Charset("cp1252", _WESTERN + "’“”–—…«»°§©€£", latin=True, prior=0.97),
    Charset("euc_jp", _JAPANESE, (b"\xb0\xa1", b"\xcf\xd3")),
    Charset("cp932", _JAPANESE, (b"\x88\x9f", b"\x98\x72")),
    Charset("cp949", _KOREAN, (b"\xb0\xa1", b"\xc8\xfe")),
    Charset("gb18030", _SIMPLIFIED, (b"\xb0\xa1", b"\xd7\xf9")),
    Charset("cp950", _TRADITIONAL, (b"\xa4\x40", b"\xc6\x7e"), prior=0.95),
    Charset("cp1251", _RUSSIAN, prior=0.85),
    Charset("koi8_r", _RUSSIAN, prior=0.8),
    Charset("cp1253", "αοιετσνηυρπκμλςάέίό", prior=0.8),
    Charset("cp1250", "áéíóúýäöüčćďěłńňřśšťůźżžąęőű", latin=True, prior=0.9),
    Charset("mac_roman", _WESTERN, latin=True, prior=0.85),
)

_WORD = re.compile(rb"[\x80-\xff][^\x00-\x20\"]{0,200}")
_BESIDE_ASCII = re.compile(r"(?<=[A-Za-z])[^\x00-\x7f]|[^\x00-\x7f](?=[A-Za-z])")
_LONG_RUN = re.compile(r"[^\x00-\x7f]{3,}")
_PAIR = re.compile(r"(?<![A-Za-z])[^\x00-\x7f]{2}(?![A-Za-z])")
_ALONE = re.compile(r"(?<![^\x00-\x7f])[^\x00-\x7f](?![^\x00-\x7f])")
_HIGH_BYTES = bytes(range(0x80, 0x100))


def sample_words(data: bytes) -> bytes:
    """The first words that are not ASCII, each with the byte before it, one to a line."""
    words: list[bytes] = []
    size = 0
    for match in _WORD.finditer(data):
        words.append(data[max(match.start() - 1, 0) : match.end()])
        size += len(words[-1])
        if size > SAMPLE_BYTES:
            break
    return b"\n".join(words) + b"\n"


def guess_charset(sample: bytes) -> str:
    """The codec under which the sample looks most like text."""
    return max(CHARSETS, key=lambda charset: _plausibility(sample, charset)).codec


def survives_damage(sample: bytes, codec: str) -> bool:
    """Whether, damaged bytes apart, the sample reads better in this codec than in any other."""
    intact = sample.decode(codec, "ignore").encode(codec, "ignore")
    if 4 * _high_bytes(intact) < _high_bytes(sample):
        return False
    own = max((_plausibility(intact, c) for c in CHARSETS if c.codec == codec), default=0.0)
    return all(own > _plausibility(sample, other) for other in CHARSETS if other.codec != codec)


def _high_bytes(data: bytes) -> int:
    return len(data) - len(data.translate(None, _HIGH_BYTES))


def looks_double_byte(sample: bytes) -> bool:
    """Whether the sample is beyond doubt Chinese, Japanese or Korean."""
    enough = _high_bytes(sample) >= 8
    return enough and any(_plausibility(sample, c) > 0.75 for c in CHARSETS if c.ordinary)


def _plausibility(sample: bytes, charset: Charset) -> float:
    """Near 1 where all characters are frequent and well placed; 0 or less for nonsense."""
    text = sample.decode(charset.codec, "replace")
    counts = {char: count for char, count in Counter(text).items() if not char.isascii()}
    if not counts:
        return 0.0
    score = sum(_weight(char, charset) * count for char, count in counts.items())
    if charset.latin:
        score -= 0.8 * sum(map(len, _LONG_RUN.findall(text))) + 1.2 * len(_PAIR.findall(text))
    else:
        score -= 0.4 * len(_BESIDE_ASCII.findall(text))
        if not charset.ordinary:
            score -= 0.4 * len(_ALONE.findall(text)) + 0.6 * len(_PAIR.findall(text))
    return charset.prior * score / sum(counts.values())


def _weight(char: str, charset: Charset) -> float:
    if char == "\ufffd":
        return -1.0
    if char in charset.frequent:
        return 1.0
    if charset.ordinary:
        first, last = charset.ordinary
        return 0.65 if first <= char.encode(charset.codec, "replace") <= last else 0.1
    if char.islower():
        return 0.5
    return 0.3 if char.isalpha() else 0.1
