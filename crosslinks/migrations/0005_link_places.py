"""A link's id comes from its place in its part, so that a copy of the part keeps the ids."""

from django.db import migrations, models

_VIEW = """
CREATE VIEW crosslinks_link AS
SELECT c.id * 4294967296 + r.place AS id, c.snapshot_id, r.pos_id, r.type, r.pooled, r.shared,
    r.type_words, r.closest, r.proposed, r.examples
FROM crosslinks_coverage c CROSS JOIN crosslinks_storedlink r WHERE r.part_id = c.links_id
"""


class Migration(migrations.Migration):
    dependencies = [("crosslinks", "0004_shared_links")]

    operations = [
        migrations.RunSQL("DROP VIEW crosslinks_link"),
        migrations.AddField(
            "storedlink", "place", models.PositiveIntegerField(default=0), preserve_default=False
        ),
        migrations.RunSQL("UPDATE crosslinks_storedlink SET place = id"),
        migrations.RunSQL(_VIEW),
    ]
