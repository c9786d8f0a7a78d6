import gzip
import json
from pathlib import Path

from tests.support.homes import Home, call

RELEASE = Path(__file__).parent / "0.1.0"


def test_the_next_import_reads_a_profile_of_the_first_release_again(tmp_path):
    database = gzip.decompress((RELEASE / "lextypedb.sqlite3.gz").read_bytes())
    (tmp_path / "lextypedb.sqlite3").write_bytes(database)
    token = json.loads((RELEASE / "answers.json").read_text(encoding="utf-8"))["token"]
    home = Home(tmp_path)
    home.run("import", RELEASE / "grammar", "--name", "toy")
    with home.serve() as url:
        old, new = (
            json.loads(call(f"{url}/api/v1/grammars/{name}/profiles", token=token)[1])["items"][0]
            for name in ("toy@1", "toy")
        )
    assert (old["coverage"], old["ambiguity"], old["unknown"]) == (1, None, "outdated-readings")
    assert (new["coverage"], new["ambiguity"], new["unknown"]) == (1, 1, "")
