import subprocess
import sys

WRITERS = """
from concurrent.futures import ThreadPoolExecutor
from lextypedb.runtime.database import open_database
open_database(create=True)
from django.db import connection
from lextypes.models import Grammar
from wiki import store
from wiki.merging import ConflictError

Grammar.objects.create(name="toy")

def count(writer):
    key = store.Key("toy", "note", "counter")
    store.save(key, {f"writer{writer}": "here"}, author="w", base_revision=0)
    done = 0
    while done < 5:
        seen = store.load(key)
        try:
            turns = [*seen.fields.get("turns", []), writer]
            store.save(key, {"turns": turns}, author="w", base_revision=seen.revision)
            done += 1
        except ConflictError:
            pass
    connection.close()

with ThreadPoolExecutor(6) as pool:
    list(pool.map(count, range(6)))
final = store.load(store.Key("toy", "note", "counter"))
print(len(final.fields), len(final.fields["turns"]), final.revision, final.revisions.count())
"""


def test_six_writers_who_start_one_document_at_once_lose_no_acknowledged_edit(home):
    done = subprocess.run(
        [sys.executable, "-c", WRITERS], env=home.env, capture_output=True, text=True
    )
    assert done.stdout.split() == ["7", "30", "36", "36"], done.stderr
