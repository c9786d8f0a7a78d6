"""A stored ranking of example sentences.

It is the items' serial numbers, the best first and four bytes each, so that the database can cut
out one page.
"""

import struct

SERIAL_BYTES = 4


def unpack_ranking(packed: bytes | memoryview | None) -> tuple[int, ...]:
    """The serial numbers in a stored ranking, or in a part of one."""
    return struct.unpack(f"<{len(packed) // SERIAL_BYTES}I", packed) if packed else ()
