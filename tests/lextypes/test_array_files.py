import numpy as np
import pytest

from lextypes.array_files import (
    UnreadableError,
    read_compact_array,
    read_large_array,
    save_compact_array,
    save_large_array,
)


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


def test_a_compact_array_replaces_one_of_any_size_and_is_compressed_if_small(tmp_path):
    path = tmp_path / "weights.npy"
    for size in (1_000_000, 5_000_000, 0):
        save_compact_array(path, array := np.ones(size, np.int8))
        assert np.array_equal(read_compact_array(path), array)
        if size == 1_000_000:
            assert sum(each.stat().st_size for each in tmp_path.iterdir()) < 1_000


def test_one_wrong_byte_of_a_compressed_array_is_noticed(tmp_path):
    save_compact_array(path := tmp_path / "weights.npy", np.random.default_rng(0).random(100))
    data = bytearray(path.with_suffix(".zst").read_bytes())
    data[-50] ^= 1
    path.with_suffix(".zst").write_bytes(data)
    with pytest.raises(UnreadableError):
        read_compact_array(path)
