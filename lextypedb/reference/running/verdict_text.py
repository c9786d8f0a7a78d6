"""What replay found in a tree, as a line in the reader's language."""

from django.utils.translation import gettext as _

from treebank.replay.replayer import Flaw, Verdict


def reason_of(verdict: Verdict) -> str:
    """Why a tree fails, or what its flaws are; empty if nothing is wrong with it."""
    if verdict.unknown:
        return _("Unknown: %(names)s") % {"names": ", ".join(verdict.unknown)}
    if verdict.clash:
        return verdict.clash.message
    return "; ".join(map(flaw_text, verdict.flaw_details))


def flaw_text(flaw: Flaw) -> str:
    if flaw.kind == "spelling":
        values = {
            "entry": " + ".join((flaw.node, *flaw.rules)),
            "spelled": " / ".join(flaw.spelled),
            "form": flaw.words,
        }
        if flaw.spelled:
            return _("%(entry)s spells “%(spelled)s”, not “%(form)s”") % values
        return _("%(entry)s has no spelling, and the tree has “%(form)s”") % values
    if flaw.former_root:
        message = _("It meets no root, and its own, %(root)s, is not among the parsing-roots")
        return message % {"root": flaw.former_root}
    if not flaw.types:
        return flaw.message
    first, second = flaw.types
    message = _("It meets no root. In %(root)s, at %(path)s, %(first)s and %(second)s do not unify")
    return message % {"root": flaw.root, "path": flaw.path or ".", "first": first, "second": second}
