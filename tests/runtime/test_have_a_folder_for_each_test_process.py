import os
from pathlib import Path


def test_each_process_of_a_parallel_run_has_a_data_folder_of_its_own(settings):
    assert settings.DATA_HOME.samefile(Path(os.environ["LEXTYPEDB_HOME"]))
