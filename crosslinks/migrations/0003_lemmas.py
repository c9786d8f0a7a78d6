from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("crosslinks", "0002_notes_and_frequencies")]

    operations = [migrations.AddField("headword", "lemma", models.TextField(null=True))]
