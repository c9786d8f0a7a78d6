"""The forms that switch to a snapshot, and that prune some."""

from lextypedb.developing.snapshots.listing import snapshot_number
from lextypedb.web.forms import Form, Text, Texts


class SwitchForm(Form):
    number = Text()

    def clean_number(self) -> int:
        return snapshot_number(self.cleaned_data["number"])


class PruneForm(Form):
    number = Texts()

    def clean_number(self) -> list[int]:
        return sorted(set(map(snapshot_number, self.cleaned_data["number"])))
