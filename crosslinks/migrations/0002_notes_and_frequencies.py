from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("crosslinks", "0001_initial")]

    operations = [
        migrations.AddField("dictionary", "notes", models.TextField(default="")),
        migrations.AddField("headword", "frequency", models.FloatField(null=True)),
    ]
