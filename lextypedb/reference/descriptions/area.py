from lextypedb.reference.descriptions.answers import description_keys
from lextypedb.reference.descriptions.index import DESCRIPTIONS
from lextypedb.reference.descriptions.queries import description_of, line_of, summary_of
from lextypedb.web.areas import Area

AREA = Area(
    indexes=[DESCRIPTIONS],
    template_globals={
        "description_of": description_of,
        "derived_summary": summary_of,
        "derived_line": line_of,
    },
    json_keys=description_keys,
)
