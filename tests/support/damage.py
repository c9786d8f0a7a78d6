"""Damaging a file at random, for the tests of its reader."""


def damaged(rng, data, pieces):
    """With up to four cuts or insertions: of a piece of text, random bytes, or its own start."""
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(data) + 1)
        inserted = rng.choice([rng.choice(pieces).encode(), rng.randbytes(2), b"", data[:start]])
        data = data[:start] + inserted + data[start + rng.choice([0, 1, 5]) :]
    return data
