"""The base of the site's forms, and the kinds of field that they share."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import ProhibitNullCharactersValidator
from django.http import HttpRequest
from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError

_LARGEST = 10**18 - 1


class Form(forms.Form):
    @classmethod
    def posted(cls, request: HttpRequest) -> dict[str, Any]:
        """The cleaned values of the request's body."""
        return cls(request.POST, request.FILES).values()

    def values(self) -> dict[str, Any]:
        """The cleaned values. A fault raises LextypedbError, whose page keeps what was typed."""
        for name, errors in self.errors.items():
            if isinstance(self.fields.get(name), Number):
                message = _(
                    "The form has no number for “%(field)s”. Reload its page and send it again."
                )
                raise LextypedbError(message % {"field": name})
            raise LextypedbError(str(errors[0]))
        return self.cleaned_data


class Text(forms.CharField):
    """Text as it was typed. The code that stores it checks its length and characters."""

    def __init__(self, *, strip: bool = False, absent: str | None = "") -> None:
        """`absent` is the value where the form was sent without this field."""
        super().__init__(required=False, strip=strip)
        self.absent = absent
        # `wiki.fields.storable` refuses a NUL too, and says which character is at fault.
        self.validators.remove(ProhibitNullCharactersValidator())

    def to_python(self, value: Any) -> str | None:
        return self.absent if value is None else super().to_python(value)


class Prose(Text):
    """Text with Unix line ends and no space around it."""

    def to_python(self, value: Any) -> str | None:
        text = super().to_python(value)
        return text and text.replace("\r\n", "\n").strip()


class Texts(forms.Field):
    """The values of all the inputs that have this name, in order."""

    widget = forms.MultipleHiddenInput

    def __init__(self) -> None:
        super().__init__(required=False)

    def to_python(self, value: Any) -> list[str]:
        return [str(each) for each in value or ()]


class Number(forms.IntegerField):
    """A whole number that the page put into a hidden input. It fits any database."""

    def __init__(self, *, required: bool = True) -> None:
        super().__init__(required=required, min_value=-_LARGEST, max_value=_LARGEST)


class SeenRevision(forms.IntegerField):
    """The revision that the form was opened at, or None if it does not say."""

    def __init__(self) -> None:
        super().__init__(required=False, min_value=0, max_value=10**9 - 1)

    def clean(self, value: Any) -> Any:
        try:
            return super().clean(value)
        except ValidationError:
            return None


class _Presence(forms.CheckboxInput):
    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> bool:
        return name in data


class Pressed(forms.BooleanField):
    """Whether the button or tick box of this name was sent, whatever its value."""

    widget = _Presence

    def __init__(self) -> None:
        super().__init__(required=False)


class NextForm(Form):
    """Any form may name the page to go to afterwards."""

    next = Text()
