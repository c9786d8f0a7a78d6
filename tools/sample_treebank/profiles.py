"""One profile for each file of sentences."""

from pathlib import Path

from parsing.sources import sources_from_folder
from tools.sample_treebank.items import Annotator
from treebank.writer import write_profile

SAMPLE = Path(__file__).parents[2] / "fixtures" / "sample"


def write_profiles(folder: Path) -> None:
    annotator = Annotator(sources_from_folder(SAMPLE))
    for source in sorted(Path(__file__).with_name("sentences").glob("*.txt")):
        write_profile(folder / source.stem, annotator.items(source))
