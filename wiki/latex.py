"""The LaTeX of BibTeX fields: expanding a file's own macros, and turning the rest into text."""

import codecs
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

import latexcodec  # noqa: F401  Importing it registers the codec.

# A command word with the spaces that end it, a command symbol, a run of text, or one character.
_TOKEN = re.compile(r"\\[A-Za-z]+\s*|\\.|[^\\{}$]+|.", re.DOTALL)
_DEFINITION = re.compile(
    r"\\(?:(?:provide|new|renew|DeclareRobust)[cC]ommand\*?\s*\{?\s*\\(?P<name>[A-Za-z]+)\s*\}?"
    r"(?:\s*\[(?P<count>\d)\])?|def\s*\\(?P<tex_name>[A-Za-z]+)\s*(?P<parameters>(?:#\d)*))\s*\{"
)
_MOST_EXPANSIONS = 100
_LONGEST_EXPANSION = 2_000

_ACCENTS = dict(
    zip(
        "`'^~=u.\"rHvdckb",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0331",
        strict=True,
    )
)
_DOTTED = {"ı": "i", "ȷ": "j"}
_QUOTING = ("enquote", "mkbibquote", "textquote")
_SYMBOLS = {
    **dict.fromkeys([",", ";", ":", " ", "\\", "quad", "qquad", "newline", "space"], " "),
    **dict.fromkeys(["-", "/", "@", "!", "(", ")", "relax", "protect", "xspace"], ""),
    **dict.fromkeys(["em", "it", "bf", "sc", "tt", "rm", "sl", "sf", "normalfont"], ""),
    **dict.fromkeys(["itshape", "bfseries", "scshape", "upshape", "ttfamily", "small"], ""),
    **dict.fromkeys(["dots", "ldots", "textellipsis"], "…"),
    # Reference managers write these for plain characters, and latexcodec lacks them.
    "textquoteleft": "‘",
    "textquoteright": "’",
    "textquotesingle": "'",
    "textquotedbl": '"',
    "textquotedblleft": "“",
    "textquotedblright": "”",
    "glqq": "„",
    "grqq": "“",
    "guillemetleft": "«",
    "guillemetright": "»",
    "textexclamdown": "¡",
    "textquestiondown": "¿",
    "textless": "<",
    "textgreater": ">",
    "textbar": "|",
    "textunderscore": "_",
    "textbraceleft": "{",
    "textbraceright": "}",
    "textdollar": "$",
    "textsection": "§",
    "textasciicircum": "^",
    "textasciigrave": "`",
    "texttimes": "×",
    "textdagger": "†",
    "ng": "ŋ",
    "NG": "Ŋ",
    "textschwa": "ə",
    "textglotstop": "ʔ",
    "prime": "′",
    "to": "→",
    "langle": "⟨",
    "rangle": "⟩",
    "i": "ı",
    "j": "ȷ",
    "slash": "/",
    "textbackslash": "\\",
    "TeX": "TeX",
    "LaTeX": "LaTeX",
}
# The first argument of these is not printed: a sort key, a language, an address, a length.
_HIDING = (
    *("noopsort", "foreignlanguage", "selectlanguage", "href", "hspace", "textcolor"),
    *("begin", "end"),
)
_LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”", "~": " "}


@dataclass(frozen=True, slots=True)
class Macro:
    arguments: int
    body: str


def macros_in(preamble: str) -> dict[str, Macro]:
    """What `\\newcommand` and `\\def` define, by name."""
    macros, position = {}, 0
    while found := _DEFINITION.search(preamble, position):
        body, position = _argument(preamble, found.end() - 1)
        count = int(found["count"] or 0) or len(found["parameters"] or "") // 2
        if len(body) <= _LONGEST_EXPANSION:
            macros[found["name"] or found["tex_name"]] = Macro(count, body)
    return macros


def expand(latex: str, macros: Mapping[str, Macro]) -> str:
    """With each macro replaced by its body. A field whose macros do not end is left as it is."""
    if not macros or "\\" not in latex:
        return latex
    text, position, expansions = latex, 0, 0
    while token := _TOKEN.match(text, position):
        position = token.end()
        macro = macros.get(token[0][1:].strip()) if token[0].startswith("\\") else None
        if macro is None:
            continue
        # TeX would drop the space after `\HPSG`, which no author means it to.
        end = position if macro.arguments else token.start() + len(token[0].rstrip())
        arguments = {}
        for number in range(1, macro.arguments + 1):
            arguments[f"#{number}"], end = _argument(text, end)
        pieces = [arguments.get(piece, piece) for piece in re.split(r"(#\d)", macro.body)]
        expansions += 1
        if expansions > _MOST_EXPANSIONS or sum(map(len, pieces)) > _LONGEST_EXPANSION:
            return latex
        position = token.start()
        text = f"{text[:position]}{{{''.join(pieces)}}}{text[end:]}"
    return text


def _argument(text: str, start: int) -> tuple[str, int]:
    """The group in braces, or else the one character, that comes next; and where it ends."""
    while text.startswith(" ", start):
        start += 1
    if not text.startswith("{", start):
        single = text[start : start + 1].strip("}\\")
        return single, start + len(single)
    depth = 0
    for token in _TOKEN.finditer(text, start):
        depth += (token[0] == "{") - (token[0] == "}")
        if not depth:
            return text[start + 1 : token.start()], token.end()
    return text[start + 1 :], len(text)


def typeset(latex: str) -> str:
    """As it would be printed. An unknown command leaves its argument, or else its own name."""
    written, accents = [], ""
    for piece in _pieces(latex):
        if piece in _ACCENTS.values():
            # In `\~{\^e}` the inner accent is the nearer to the letter. No letter has four.
            accents = piece + accents[:2]
        elif accents and (letters := piece.lstrip()):
            written.append(_DOTTED.get(letters[0], letters[0]) + accents + letters[1:])
            accents = ""
        elif not accents:
            written.append(piece)
    return unicodedata.normalize("NFC", "".join(written))


def _pieces(latex: str) -> Iterator[str]:
    """Runs of text, and the combining character of each accent before the letter that takes it."""
    closers: list[str] = []
    position, has_mathematics = 0, latex.count("$") > 1
    while token := _TOKEN.match(latex, position):
        text, position = token[0], token.end()
        name, has_argument = text[1:].strip() or " ", latex.startswith("{", position)
        if text == "{":
            closers.append("")
        elif text == "}":
            yield closers.pop() if closers else ""
        elif text == "$":
            yield "" if has_mathematics else "$"
        elif not text.startswith("\\"):
            yield re.sub("|".join(_LIGATURES), lambda found: _LIGATURES[found[0]], text)
        elif name in _ACCENTS:
            yield name if latex.startswith("{}", position) else _ACCENTS[name]
        elif name in _QUOTING and has_argument:
            quotes = "‘’" if closers and closers[-1] == "”" else "“”"
            closers.append(quotes[1])
            position += 1
            yield quotes[0]
        elif name in _HIDING and has_argument:
            position = _argument(latex, position)[1]
        elif (symbol := _symbol(name)) is not None:
            yield symbol + " " * (symbol in ("…", "TeX", "LaTeX") and text.endswith(" "))
        elif not has_argument or latex.startswith("{}", position):
            yield text[1:]


@lru_cache(maxsize=1024)
def _symbol(name: str) -> str | None:
    """What a command such as `\\ss` or `\\alpha` prints; None if it is unknown."""
    if name in _SYMBOLS or not name.isalpha():
        return _SYMBOLS.get(name, name)
    for latex in (f"\\{name}", f"$\\{name}$"):
        try:
            symbol: str = codecs.decode(latex, "ulatex")  # type: ignore[call-overload]
        except ValueError:
            continue
        if "\\" not in symbol:
            return symbol.strip()
    return None
