from dataclasses import replace

import numpy as np
import pytest

from treebank.tagging.model import Model, train
from treebank.tagging.text import Place, TaggedText


def test_a_rounded_model_predicts_nearly_the_same_and_is_saved_exactly(tmp_path):
    words = TaggedText.of_words([["the", "bark"], ["dogs", "bark"]] * 20)
    types = np.array([0, 1, 1, 2] * 20, np.int32)
    model = train(replace(words, types=["det", "noun", "verb"], token_types=types), {})
    places = [Place((before,), "bark", ()) for before in ("the", "dogs", "cats")]
    model.rounded().save(tmp_path)
    loaded = Model.load(tmp_path).predict(places, {})
    assert loaded == model.rounded().predict(places, {})
    assert loaded == [pytest.approx(each, abs=0.05) for each in model.predict(places, {})]
    assert loaded[0]["noun"] > 0.9 and loaded[1]["verb"] > 0.9
