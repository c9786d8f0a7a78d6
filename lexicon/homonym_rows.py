"""Rows that belong to a lexicon, but are stored once for all lexicons with the same words.

They are in the part `Snapshot.homonyms`. A filter by the lexicon's part finds them as well as any
that are stored under that part itself, as those of version 0.1.0 are.
"""

from typing import Any, TypeVar

from django.db.models.fields.related_lookups import RelatedExact, RelatedIn

from lextypes.models import PartRow

M = TypeVar("M", bound=type[PartRow])


def shared_by_lexicons(model: M) -> M:
    part: Any = model._meta.get_field("part")
    part.register_lookup(_IsPart)
    part.register_lookup(_InParts)
    return model


def _with_homonyms(lookup: Any, compiler: Any, connection: Any) -> Any:
    """Only a snapshot joins the two parts, so deleting an unused lexicon leaves shared rows."""
    column, own = lookup.process_lhs(compiler, connection)
    value, given = lookup.process_rhs(compiler, connection)
    is_meant = lookup.get_rhs_op(connection, value)
    parts = (
        f"SELECT id FROM lextypes_part WHERE id {is_meant} "
        "UNION SELECT homonyms_id FROM lextypes_snapshot "
        f"WHERE lexicon_id {is_meant} AND homonyms_id IS NOT NULL"
    )
    return f"{column} IN ({parts})", (*own, *given, *given)


class _IsPart(RelatedExact):
    as_sql = _with_homonyms


class _InParts(RelatedIn):
    as_sql = _with_homonyms
