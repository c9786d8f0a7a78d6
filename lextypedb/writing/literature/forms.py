"""The forms that add, edit and remove works."""

from django.utils.translation import gettext as _

from lextypedb.web.forms import Form, Number, Pressed, SeenRevision, Text
from lextypes import limits
from lextypes.errors import LextypedbError


class AddWorksForm(Form):
    bibtex = Text()
    encoding = Text(strip=True)

    def inputs(self) -> list[tuple[str, bytes, str]]:
        """The name, content and encoding of each uploaded file, and of the pasted text."""
        values = self.values()
        found = [
            (file.name or "", file.read(limits.BIBTEX_BYTES + 1), values["encoding"])
            for file in self.files.getlist("file")
        ]
        if values["bibtex"].strip():
            found.append((_("Pasted text"), values["bibtex"].encode(), "utf-8"))
        if not found:
            raise LextypedbError(_("Paste some BibTeX, or choose a file."))
        return found


class EditWorkForm(Form):
    bibtex = Text()
    base_revision = Number()


class RemoveWorkForm(Form):
    remove = Pressed()
    base_revision = SeenRevision()
