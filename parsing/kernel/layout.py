"""How the kernel keeps structures, types and its scratch space in arrays of integers.

A structure is a `Dag`: its nodes one after another, the root first. A node is

    type, number of arcs, feature, distance, feature, distance, ...

with its arcs sorted by feature. A distance leads from its own cell to the value's node, so a
structure can be moved as a block. As in `lextypes.structures.nodes`, a node without arcs stands for
the whole constraint of its type.

Everything else lies in one array for each grammar, its memory, in the regions below. A type's
number is the address of its constraint there. Strings have negative numbers and no constraint.
"""

import numpy as np
from numpy.typing import NDArray

Dag = NDArray[np.int32]
Cells = NDArray[np.int32]

# Registers: the end of the arena, the end of the stack, and the types whose bound is wanted.
ARENA_END, STACK_END, FIRST_TYPE, SECOND_TYPE = range(4)

# A hash table of the greatest lower bounds found so far, in rows of: type, type, bound.
BOUNDS = 8
BOUND_ROWS = 1 << 18

# The structures being unified are copied to the arena and changed there, so a failure leaves
# nothing to undo. A node that was merged into another has minus that address for its arc count.
REGION = 2_000_100
ARENA = BOUNDS + 3 * BOUND_ROWS
STACK = ARENA + REGION
OUTPUT = STACK + REGION
# Each constraint follows a cell that holds its length. The region grows as types are met.
CONSTRAINTS = OUTPUT + REGION

TOP = CONSTRAINTS + 1
NO_TYPE = 0
UNKNOWN_BOUND = 1
ASK_EACH_STRING = 2
"""The bound of `ANY_STRING` and a regular expression."""
ANY_STRING = -1
"""Stands for all strings in the table of bounds, since most types treat them alike."""

# What an operation returns when it has no result.
CLASH, NEEDS_BOUND, NO_PATH, TOO_LARGE, CYCLE = range(-1, -6, -1)

# A restrictor has one of these for each feature.
KEEP, DROP_AT_TOP, DROP = range(3)

# The bits of a comparison.
SUBSUMES, SUBSUMED = 1, 2
