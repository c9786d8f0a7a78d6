import os
import queue
import time

import pytest

from lextypedb.importing.request import ImportRequest
from lextypedb.site.serving import watch
from tests.support.grammars import import_folder


@pytest.mark.parametrize("is_saved", [True, False])
def test_a_file_that_is_saved_during_the_first_import_is_not_taken_for_imported(
    db, write_grammar, monkeypatch, is_saved
):
    folder, started, followed = write_grammar(), time.time_ns(), queue.SimpleQueue()
    import_folder(folder, "toy")
    if is_saved:
        os.utime(folder / "lexicon.tdl", ns=(started + 10**6,) * 2)
    monkeypatch.setattr(watch, "_follow", lambda _request, imported: followed.put(imported))
    request = ImportRequest(str(folder), name="toy")
    watch.watch(request, since=started)
    assert (followed.get(timeout=30) != watch._stamps(request)) == is_saved
