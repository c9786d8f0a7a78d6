from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("lextypes", "0001_initial")]

    operations = [
        migrations.CreateModel(
            "Part",
            [
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.CharField(blank=True, max_length=64, null=True, unique=True)),
            ],
        ),
        *(
            migrations.AddField(
                "snapshot",
                name,
                models.ForeignKey("lextypes.Part", models.PROTECT, null=True, related_name="+"),
            )
            for name in ("lexicon", "usage")
        ),
    ]
