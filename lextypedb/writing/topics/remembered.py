"""Keep what is computed from a snapshot and one more value, such as a topic's selection."""

from lextypes.snapshot_cache import per_snapshot_and_key

remembered = per_snapshot_and_key(keep=8, keys=256)
