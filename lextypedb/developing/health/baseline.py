"""A file of accepted findings, so that a grammar's CI fails only on new ones."""

import json
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lextypes.errors import LextypedbError
from lextypes.file_replacing import replacing

if TYPE_CHECKING:
    from lextypedb.developing.health.report import Described

_ADVICE = "Write a new one with --write-baseline."


class Baseline:
    def __init__(self, path: Path) -> None:
        """Reads what `write_baseline` or `check --json` wrote."""
        self._accepted: dict[tuple[str, str, str], list[set[str]]] = defaultdict(list)
        for number, fields in enumerate(_listed_in(path), 1):
            if not _is_finding(fields):
                raise LextypedbError(f"{path}: finding {number} has no code or no names. {_ADVICE}")
            names = set(map(_composed, fields["names"]))
            for name in names:
                key = fields["code"], _composed(fields.get("about", "")), name
                self._accepted[key].append(names)

    def accepts(self, finding: "Described") -> bool:
        """Whether the file lists the finding, or a larger group that has all of its names."""
        names = list(map(_composed, finding.names))
        groups = self._accepted.get((finding.code, _composed(finding.about), names[0]), ())
        return any(group.issuperset(names) for group in groups)


def write_baseline(path: Path, findings: Iterable["Described"], kept: Collection[str] = ()) -> None:
    """Writes the findings, sorted and one to a line.

    Line numbers and counts are left out, so that moving a definition does not change the file.
    `kept` are the codes of checks that were not run. Their findings in the old file stay.
    """
    old = filter(_is_finding, _listed_in(path)) if kept and path.exists() else ()
    rows = [(row["code"], row["names"], row.get("about", "")) for row in old if row["code"] in kept]
    rows += [(each.code, each.names, each.about) for each in findings]
    named = ({"code": code, "names": names, "about": about} for code, names, about in rows)
    lines = sorted({json.dumps(row, ensure_ascii=False) for row in named})
    text = '{"findings": [\n' + ",\n".join(lines) + "\n]}\n"
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")


def _listed_in(path: Path) -> list[Any]:
    try:
        content = json.loads(path.read_bytes())
    except json.JSONDecodeError as error:
        raise LextypedbError(f"{path}:{error.lineno}: {error.msg} (in JSON). {_ADVICE}") from error
    except (ValueError, RecursionError) as error:
        raise LextypedbError(f"{path} is not JSON in UTF-8. {_ADVICE}") from error
    findings = content.get("findings") if isinstance(content, dict) else None
    if not isinstance(findings, list):
        raise LextypedbError(f"{path} has no list of findings. {_ADVICE}")
    return findings


def _composed(text: str) -> str:
    """An editor may save が as か and a mark."""
    return unicodedata.normalize("NFC", text)


def _is_finding(fields: Any) -> bool:
    if not isinstance(fields, dict) or not isinstance(names := fields.get("names"), list):
        return False
    texts = (fields.get("code"), fields.get("about", ""), *names)
    return all(isinstance(text, str) for text in texts)
