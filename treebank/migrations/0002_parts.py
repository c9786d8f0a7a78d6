from django.db import migrations, models

_INDEXES = {
    "usage": [
        models.Index(fields=["part", "kind", "name"], name="usage_name"),
        models.Index(
            fields=["part", "unresolved_rank"],
            name="usage_unresolved",
            condition=models.Q(unresolved_rank__isnull=False),
        ),
    ],
    "form": [
        models.Index(fields=["part", "key"], name="form_key"),
        models.Index(fields=["part", "entry"], name="form_entry"),
    ],
    "typechoice": [
        models.Index(fields=["part", "chosen"], name="choice_chosen"),
        models.Index(fields=["part", "rejected"], name="choice_rejected"),
    ],
}


class Migration(migrations.Migration):
    dependencies = [("treebank", "0001_initial"), ("lextypes", "0003_a_part_for_each_snapshot")]

    operations = [
        *(
            migrations.RemoveIndex(model, each.name)
            for model in _INDEXES
            for each in _INDEXES[model]
        ),
        *(migrations.RenameField(model, "snapshot", "part") for model in _INDEXES),
        *(
            migrations.AlterField(
                model,
                "part",
                models.ForeignKey(
                    "lextypes.Part",
                    models.CASCADE,
                    related_name="+",
                    db_index=False,
                    db_constraint=False,
                ),
            )
            for model in _INDEXES
        ),
        *(migrations.AddIndex(model, each) for model in _INDEXES for each in _INDEXES[model]),
        migrations.AlterField("item", "id", models.BigAutoField(primary_key=True, serialize=False)),
    ]
