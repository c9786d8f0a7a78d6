"""One profile for each file of sentences."""

from pathlib import Path

from lextypes.discovery import find_grammar
from lextypes.loading import load_grammar
from tools.sample_treebank.items import Annotator
from treebank.writer import write_profile

SAMPLE = Path(__file__).parents[2] / "fixtures" / "sample"


def write_profiles(folder: Path) -> None:
    annotator = Annotator(load_grammar(find_grammar(SAMPLE)))
    for source in sorted(Path(__file__).with_name("sentences").glob("*.txt")):
        write_profile(folder / source.stem, annotator.items(source))
