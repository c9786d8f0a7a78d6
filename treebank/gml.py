"""GML, the markup in which some profiles keep the links and layout of their source.

A tag is a bracket and one sign, as in `a ⌊>linked word>⌋` or `⌊=A heading¦2=⌋`. A list may begin in
one item and end in another, so tags are not paired. What a grammar's REPP deletes is no guide to
markup: it may keep the tags for italics, and delete punctuation.
"""

import re

_SIGN = r"""[-_/<>=#:,^"•⇥↑↓∗×◊δλπτ]"""
# After a ¦ come the element's attributes.
_TAG = re.compile(rf"⌊{_SIGN}(?!⌋)|(?:¦[^⌊⌋]{{0,500}})?(?<!⌊){_SIGN}⌋")


def without_gml(text: str, keep_alone: bool = False) -> str:
    """For reading. With `keep_alone`, a text of nothing but tags stays: a tag can be a token."""
    plain = _TAG.sub("", text)
    return text if keep_alone and not plain.strip() else plain
