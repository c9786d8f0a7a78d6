"""Fast unification over flat arrays. Importing this loads Numba, which takes half a second."""

from parsing.kernel.kernel import Kernel
from parsing.kernel.layout import SUBSUMED, SUBSUMES, Cells, Dag
from parsing.kernel.views import Node

__all__ = ["SUBSUMED", "SUBSUMES", "Cells", "Dag", "Kernel", "Node"]
