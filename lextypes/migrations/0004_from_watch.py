from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("lextypes", "0003_a_part_for_each_snapshot"),
    ]

    operations = [
        migrations.AddField(
            model_name="snapshot",
            name="from_watch",
            field=models.BooleanField(default=False),
        ),
    ]
