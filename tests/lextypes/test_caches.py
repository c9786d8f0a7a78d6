import threading
from types import SimpleNamespace

from lextypes.caches import forget_idlest, kept
from lextypes.snapshot_cache import per_snapshot, per_snapshot_and_key


def snapshot(token):
    return SimpleNamespace(token=token)


def test_a_full_cache_drops_the_result_that_was_used_longest_ago():
    asked = []
    note = kept(2)(asked.append)
    for word in "abacab":
        note(word)
    assert asked == [*"abcb"]


def test_all_caches_give_up_their_idlest_results_together():
    forget_idlest(1)
    asked = []
    by_word = kept(9)(asked.append)
    by_snapshot = per_snapshot(9)(lambda each: asked.append(each.token))

    def ask_all():
        by_word("a"), by_snapshot(snapshot("b")), by_word("c"), by_snapshot(snapshot("d"))

    ask_all()
    by_word("a")
    assert forget_idlest(0.5) == 2
    ask_all()
    assert asked == [*"abcd", *"bc"]


def test_a_snapshot_keeps_results_by_several_keys():
    asked = []
    note = per_snapshot_and_key(keep=1, keys=9)(lambda _, *keys: asked.append(keys))
    for keys in [("a", 1), ("a", 2), ("a", 1)]:
        note(snapshot("one"), *keys)
    assert asked == [("a", 1), ("a", 2)]


def test_threads_that_ask_at_once_get_one_result():
    started, results = threading.Barrier(4), []
    make = kept(1)(lambda: [*range(200_000)])

    def ask():
        started.wait()
        results.append(make())

    threads = [threading.Thread(target=ask) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len({id(each) for each in results}) == 1
