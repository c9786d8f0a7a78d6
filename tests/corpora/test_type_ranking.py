from lextypedb.annotating.evaluation import TASKS, Experiment


def test_the_types_of_held_out_jacy_words_are_ranked_right_92_times_in_100(jacy, db):
    score = TASKS["analyse"](Experiment(jacy.snapshot, ["tc-014", "tc-015"]))
    assert round(score.baseline, 2) == 0.74
    assert score.top1 >= 0.92
