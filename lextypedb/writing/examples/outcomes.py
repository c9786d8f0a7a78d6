"""Whether an example passes, and why."""

from dataclasses import dataclass
from typing import Any, Literal

from django.utils.translation import gettext as _

from lextypedb.writing.examples.trials import Case, Trial
from lextypes.docstrings import Judgement
from lextypes.example_text import MarkedText, read_marks

Outcome = Literal["pass", "fail", "unknown"]

_DECIDED = ("used", "unused", "no_parse", "no_word")


@dataclass(frozen=True, slots=True)
class CheckedExample:
    """An example of a docstring or the wiki, with what the grammar makes of it."""

    kind: str
    name: str
    """Of the type, rule, entry or root that gives it."""
    text: str
    judgement: Judgement
    trial: Trial | None = None
    """None if it has not been parsed yet."""

    @property
    def case(self) -> Case:
        return Case(self.kind, self.name, self.text)

    @property
    def outcome(self) -> Outcome:
        """A right example passes if some reading uses its name, and a wrong one if none does."""
        if not self.trial or self.trial.status not in _DECIDED or self.judgement == "marginal":
            return "unknown"
        return "pass" if (self.trial.status == "used") == (self.judgement == "good") else "fail"

    @property
    def reason(self) -> str:
        if not self.trial:
            return _("It has not been checked yet.")
        found = _found_by(self.trial, self.name)
        if self.trial.status == "unused" and read_marks(self.text).spans:
            found = _("It parses, but no reading has %(name)s at the mark.") % {"name": self.name}
        if names := ", ".join(self.trial.clashing):
            found += " " + _("These entries cannot be expanded: %(names)s.") % {"names": names}
        if self.judgement == "marginal" and self.trial.status in _DECIDED:
            return _("A marginal example neither passes nor fails. %(found)s") % {"found": found}
        return found

    @property
    def marked(self) -> MarkedText:
        """The text with its writer's marks, or else with marks on the words that have the name."""
        own = read_marks(self.text)
        if own.spans or not self.trial:
            return own
        return MarkedText(own.text, tuple((span.start, span.end) for span in self.trial.marks))

    @property
    def marked_text(self) -> str:
        """`marked`, written with `**`. Stars of the text's own can leave it unmarked."""
        written = "".join(f"**{p.text}**" if p.marked else p.text for p in self.marked.pieces())
        return written if read_marks(written) == self.marked else self.text

    def as_json(self) -> dict[str, Any]:
        keys = "name", "kind", "text", "judgement", "outcome", "reason"
        words = [piece.text for piece in self.marked.pieces() if piece.marked]
        status = self.trial.status if self.trial else "unchecked"
        return {**{key: getattr(self, key) for key in keys}, "status": status, "words": words}


def _found_by(trial: Trial, name: str) -> str:
    match trial.status:
        case "used":
            return _("A reading uses %(name)s.") % {"name": name}
        case "unused":
            return _("It parses, but no reading uses %(name)s.") % {"name": name}
        case "no_parse":
            return _("It has no parse.")
        case "no_word" if trial.clashing:
            return _("No word that reaches the chart has %(name)s.") % {"name": name}
        case "no_word" if trial.left_out:
            message = _("Its entry does not get past the lexical rules and filters: %(names)s.")
            return message % {"names": ", ".join(trial.left_out)}
        case "no_word":
            return _("The lexicon gives none of its words %(name)s.") % {"name": name}
        case "unknown_word":
            return _("The lexicon lacks: %(words)s.") % {"words": ", ".join(trial.unknown)}
        case "untestable":
            return _("Only the examples of words, rules, their types and roots can be checked.")
        case _:
            return _(trial.message) % trial.values
