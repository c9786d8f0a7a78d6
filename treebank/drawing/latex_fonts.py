"""The fonts that a LaTeX document needs for its scripts.

XeLaTeX's own font has little but Latin, and by default it leaves out other letters without a word.
"""

import re
import unicodedata
from dataclasses import dataclass
from itertools import groupby

_CJK = re.compile(
    "[\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud7ff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef"
    "\U00020000-\U0003ffff]"
)
_IN_DEFAULT_FONT = re.compile("[\x00-\u0131–—‘’“”…]")
_IN_MAIN_FONT = ("Latin", "Greek", "Cyrillic", "Modifier", "Combining", "Superscript", "Zero")
# Their letters change shape or place in a word, which fontspec sees to only if told the script.
_SHAPED = (
    *("Arabic", "Bengali", "Devanagari", "Gujarati", "Gurmukhi", "Hebrew", "Kannada", "Khmer"),
    *("Lao", "Malayalam", "Myanmar", "Oriya", "Sinhala", "Syriac", "Tamil", "Telugu", "Thaana"),
    *("Thai", "Tibetan"),
)
_RIGHT_TO_LEFT = ("Arabic", "Hebrew", "Syriac", "Thaana")


@dataclass(frozen=True, slots=True)
class Typeset:
    preamble: list[str]
    body: str
    """With a change of font around each stretch that needs one."""


def with_fonts(body: str) -> Typeset:
    """Where a font is not installed, or lacks a letter, compiling fails and says which to set."""
    letters = set(body)
    cjk = set(filter(_CJK.match, letters))
    scripts = {letter: script for letter in letters - cjk if (script := _script(letter))}
    preamble = [
        r"\usepackage{xeCJK}" if cjk else r"\usepackage{fontspec}",
        r"% A letter that its font lacks is an error. Choose another font with \setmainfont.",
        r"\tracinglostchars=3",
    ]
    if cjk:
        preamble += _first_installed(r"\setCJKmainfont{%s}", "Noto Sans CJK JP")
    if not all(map(_IN_DEFAULT_FONT.match, letters - cjk - scripts.keys())):
        preamble += _first_installed(r"\setmainfont{%s}", "Noto Serif", "DejaVu Serif")
    for script in sorted(set(scripts.values())):
        shaping = f"[Script={script}]" if script in _SHAPED else ""
        command = rf"\newfontfamily\font{script}{{%s}}{shaping}"
        preamble += _first_installed(command, f"Noto Serif {script}", f"Noto Sans {script}")
    if not set(scripts.values()).isdisjoint(_RIGHT_TO_LEFT):
        preamble.append(r"\TeXXeTstate=1")
    return Typeset(preamble, _switch_fonts(body, scripts) if scripts else body)


def _script(letter: str) -> str:
    """`Thai` for THAI CHARACTER KO KAI; nothing for what the main font is expected to have."""
    first = unicodedata.name(letter, "").partition(" ")[0].partition("-")[0].title()
    is_own = first in _SHAPED or (letter.isalpha() and letter > "\u036f" and first.isalpha())
    return first if is_own and first not in _IN_MAIN_FONT else ""


def _first_installed(command: str, *fonts: str) -> list[str]:
    tries = [rf"\IfFontExistsTF{{{font}}}{{{command % font}}}{{%" for font in fonts]
    advice = f"Install the font {' or '.join(fonts)}, or name another in its place"
    return [*tries, rf"  \errmessage{{{advice}}}" + "}" * len(fonts)]


def _switch_fonts(body: str, scripts: dict[str, str]) -> str:
    def script_at(place: int) -> str:
        # A space between two words of one script stays inside, to keep their order right to left.
        if body[place] == " " and 0 < place < len(body) - 1:
            before, after = scripts.get(body[place - 1], ""), scripts.get(body[place + 1], "")
            return before if before == after else ""
        return scripts.get(body[place], "")

    pieces = []
    for script, places in groupby(range(len(body)), script_at):
        text = "".join(body[place] for place in places)
        if script in _RIGHT_TO_LEFT:
            text = rf"\beginR {text}\endR"
        pieces.append(rf"\mbox{{\font{script} {text}}}" if script else text)
    return "".join(pieces)
