from tests.support.matrix import compare_with_ace, unpack_suite


def test_a_tenth_of_the_matrix_grammars_give_the_mrss_that_ace_gives(corpora, tmp_path):
    folders = unpack_suite(corpora, tmp_path, slice(5, None, 10))
    items = [item for folder in folders for item in compare_with_ace(folder)]
    assert len(folders) == 41 and sum(item.shared for item in items) > 250
    # ACE matched two backslashes with the stem "n\\1", in which TDL reads one.
    assert [item.text for item in items if not item.agrees] == [r"n\\1 iv"]
