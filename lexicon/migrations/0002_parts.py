from django.db import migrations, models

_INDEXES = {
    "entry": [
        models.Index(fields=["part", "name"], name="entry_name"),
        models.Index(fields=["part", "key"], name="entry_key"),
        models.Index(fields=["part", "type", "rank"], name="entry_rank"),
        models.Index(fields=["part", "predicate"], name="entry_predicate"),
    ],
    "confusion": [
        models.Index(fields=["part", "type"], name="confusion_type"),
    ],
}


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0001_initial"), ("lextypes", "0003_a_part_for_each_snapshot")]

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
    ]
