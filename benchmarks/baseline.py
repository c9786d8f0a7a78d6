"""The baseline: a plain one-process PyDelphin read of a grammar's TDL files and derivations."""

import json
import sys
import warnings
from pathlib import Path

from delphin import derivation, tdl, tsdb


def read(files: list[tuple[str, str]], profiles: list[str]) -> None:
    for path, encoding in files:
        for _event in tdl.iterparse(path, encoding=encoding):
            pass
    for profile in profiles:
        for (text,) in tsdb.Database(profile).select_from("result", ["derivation"], cast=True):
            if text:
                derivation.from_string(text)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    read(**json.loads(Path(sys.argv[1]).read_text()))
