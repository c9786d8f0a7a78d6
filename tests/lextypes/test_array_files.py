import numpy as np
import pytest

from lextypes.array_files import UnreadableError, read_large_array, save_large_array


@pytest.mark.parametrize("size", [0, 10, 2_000_000])
def test_a_large_array_outlives_its_file_being_written_again(tmp_path, size):
    path, array = tmp_path / "weights.npy", np.arange(size, dtype=np.float32)
    save_large_array(path, array)
    first = read_large_array(path)
    save_large_array(path, np.ones(1))
    assert np.array_equal(first, array)
    assert read_large_array(path).tolist() == [1]


def test_one_wrong_byte_of_a_large_array_is_noticed(tmp_path):
    save_large_array(path := tmp_path / "weights.npy", np.zeros(100, np.uint8))
    path.write_bytes(path.read_bytes()[:-1] + b"\1")
    with pytest.raises(UnreadableError):
        read_large_array(path)
