"""Writing a new entry in the layout that most of its neighbours have."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lextypes.layout import GrammarSettings
from lextypes.possessive import compile_pattern
from lextypes.tdl.syntax import NAME, STRING, quote
from lextypes.tdl.values import list_path

_OPENING = compile_pattern(
    rf"""{NAME}(?P<operator>\s*+:=\s*+){NAME}(?P<opening>\s*+&\s*+\[\s*+)
    (?P<orthography>(?P<feature>[\w+-]++)[\w.+-]*+\s*+(?:<!?\s*+)?)
    {STRING}(?:\s*+,\s*+{STRING})*+(?P<list_end>\s*+!?>|)(?P<comma>\s*+,\s*+)?""",
    re.VERBOSE,
)
_KEY = re.compile(r""",\s*+(?P<key>SYNSEM[\w.+-]*)\.(?:PRED|CARG)\s++(?P<quote>["'])""")
_CLOSING = re.compile(r"(?P<closing> ?\] ?\.)\Z")
_SYMBOL = compile_pattern(NAME)


@dataclass(frozen=True, slots=True)
class NewEntry:
    name: str
    supertypes: Sequence[str]
    orthography: Sequence[str]
    predicate: str = ""
    predicate_is_type: bool = False
    carg: str = ""
    constraints: str = ""
    """More of its AVM, as TDL."""


def write_entry(entry: NewEntry, neighbours: Iterable[str], settings: GrammarSettings) -> str:
    """The entry's TDL. `neighbours` are the texts of other entries."""
    style = _prevailing_style(neighbours, settings)

    def atom(text: str) -> str:
        return f"'{text}" if style["quote"] == "'" and _SYMBOL.fullmatch(text) else quote(text)

    opener, closer = style["orthography"], style["list_end"]
    parts = entry.orthography if closer else [" ".join(entry.orthography)]
    constraints = [opener + ", ".join(map(quote, parts)) + closer]
    if entry.predicate:
        value = entry.predicate if entry.predicate_is_type else atom(entry.predicate)
        constraints.append(f"{style['key']}.PRED {value}")
    if entry.carg:
        constraints.append(f"{style['key']}.CARG {atom(entry.carg)}")
    if entry.constraints:
        constraints.append(entry.constraints)
    head = entry.name + style["operator"] + " & ".join(entry.supertypes)
    return head + style["opening"] + style["comma"].join(constraints) + style["closing"]


def _prevailing_style(texts: Iterable[str], settings: GrammarSettings) -> dict[str, str]:
    """The commonest spelling of each piece between the values."""
    votes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    brackets: Counter[tuple[str, str]] = Counter()
    for text in texts:
        opening = _OPENING.match(text)
        if opening is None or opening["feature"].upper() != settings.orth_path[0]:
            continue
        brackets[opening["orthography"], opening["list_end"]] += 1
        for found in filter(None, (opening, _KEY.search(text), _CLOSING.search(text))):
            for piece, spelling in found.groupdict().items():
                if spelling is not None:
                    votes[piece][spelling] += 1
    style = {
        "operator": " := ",
        "opening": " &\n  [ ",
        "comma": ",\n    ",
        "key": ".".join(settings.pred_path[:-1]),
        "quote": '"',
        "closing": " ].",
    }
    style |= {piece: counts.most_common(1)[0][0] for piece, counts in votes.items()}
    usual = (f"{'.'.join(list_path(settings.orth_path))} < ", " >")
    style["orthography"], style["list_end"] = max(brackets, key=brackets.__getitem__, default=usual)
    return style
