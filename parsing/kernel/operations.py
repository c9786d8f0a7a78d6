"""Unification, copying, subsumption and the quick check, compiled by Numba. See `layout`.

They are in one file because Numba renews its cache only when a function's own file changes. `m` is
a grammar's memory. None of them recurses or allocates. One that meets two types whose bound is not
in the table returns `NEEDS_BOUND`, and the caller looks it up in the hierarchy.
"""

from parsing.kernel.compiling import compiled
from parsing.kernel.layout import (
    ANY_STRING,
    ARENA,
    ARENA_END,
    ASK_EACH_STRING,
    BOUND_ROWS,
    BOUNDS,
    CLASH,
    CYCLE,
    DROP,
    DROP_AT_TOP,
    FIRST_TYPE,
    KEEP,
    NEEDS_BOUND,
    NO_PATH,
    NO_TYPE,
    OUTPUT,
    REGION,
    SECOND_TYPE,
    STACK,
    STACK_END,
    SUBSUMED,
    SUBSUMES,
    TOO_LARGE,
    TOP,
    UNKNOWN_BOUND,
    Cells,
    Dag,
)


@compiled
def bound_row(m: Cells, low: int, high: int) -> int:
    """The row of the table of bounds that holds this pair, or the empty one where it belongs."""
    slot = (low * 0x9E3779B1 + high * 0x85EBCA6B) >> 15
    while True:
        row = BOUNDS + 3 * (slot & (BOUND_ROWS - 1))
        if m[row] == NO_TYPE or (m[row] == low and m[row + 1] == high):
            return row
        slot += 1


@compiled
def _stored_bound(m: Cells, low: int, high: int) -> int:
    row = bound_row(m, low, high)
    if m[row] == NO_TYPE:
        m[FIRST_TYPE], m[SECOND_TYPE] = low, high
        return UNKNOWN_BOUND
    return int(m[row + 2])


@compiled
def _bound(m: Cells, first: int, second: int) -> int:
    low, high = min(first, second), max(first, second)
    if low == high or low == TOP:  # noqa: SIM109  Numba cannot search a tuple of mixed types.
        return high
    if low > 0:
        return _stored_bound(m, low, high)
    if high < 0:
        return NO_TYPE
    bound = _stored_bound(m, ANY_STRING, high)
    if bound == ASK_EACH_STRING:
        return _stored_bound(m, low, high)
    return low if bound == ANY_STRING else bound


@compiled
def _current(m: Cells, node: int) -> int:
    """The node that this one has been merged into, or itself."""
    while m[node + 1] < 0:
        node = -m[node + 1]
    return node


@compiled
def _load(m: Cells, dag: Dag) -> int:
    """Copies a structure to the end of the arena, and returns its address."""
    start = int(m[ARENA_END])
    if start + len(dag) > STACK:
        return TOO_LARGE
    place = m[start : start + len(dag)]
    for index in range(len(dag)):
        place[index] = dag[index]
    m[ARENA_END] = start + len(dag)
    return start


@compiled
def _load_constraint(m: Cells, type_: int) -> int:
    return _load(m, m[type_ : type_ + m[type_ - 1]])


@compiled
def _value(m: Cells, node: int, feature: int) -> int:
    """For reading only: below a node without arcs, it leads into the type's constraint."""
    if m[node + 1] == 0 and m[node] > 0:
        node = m[node]
    for arc in range(node + 2, node + 2 + 2 * m[node + 1], 2):
        if m[arc] == feature:
            return _current(m, arc + 1 + m[arc + 1])
    return NO_PATH


@compiled
def reach(m: Cells, path: Cells) -> int:
    """The node at a path from the root. Constraints on the way are spelled out in the arena."""
    node = _current(m, ARENA)
    for feature in path:
        if m[node + 1] == 0 and m[node] > 0:
            spelled = _load_constraint(m, m[node])
            if spelled < 0:
                return spelled
            m[node + 1] = -spelled
            node = spelled
        node = _value(m, node, feature)
        if node < 0:
            break
    return node


@compiled
def begin(m: Cells, host: Dag) -> None:
    """Starts on a new structure. It is no larger than the arena, where every structure is made."""
    m[ARENA_END] = ARENA
    _load(m, host)


@compiled
def add(m: Cells, path: Cells, guest: Dag) -> int:
    """Unifies a structure into the one that was begun, at a path."""
    m[STACK], m[STACK + 1] = reach(m, path), _load(m, guest)
    m[STACK_END] = STACK + 2
    error = min(m[STACK], m[STACK + 1])
    return int(error) if error < 0 else unify(m)


@compiled
def equate(m: Cells, pairs: Cells) -> int:
    """Unifies pairs of nodes of the structure that was begun."""
    for index in range(len(pairs)):
        m[STACK + index] = ARENA + pairs[index]
    m[STACK_END] = STACK + len(pairs)
    return unify(m)


@compiled
def unify(m: Cells) -> int:
    """Merges the pairs of nodes on the stack. After `NEEDS_BOUND` it goes on where it stopped."""
    end = int(m[STACK_END])
    while end > STACK:
        end -= 2
        kept, other = _current(m, m[end]), _current(m, m[end + 1])
        if kept == other:
            continue
        if m[kept + 1] < m[other + 1]:
            kept, other = other, kept
        type_ = int(m[kept])
        if type_ != m[other]:
            type_ = _bound(m, type_, m[other])
            if type_ == NO_TYPE:
                return CLASH
            if type_ == UNKNOWN_BOUND:
                m[STACK_END] = end + 2
                return NEEDS_BOUND
        ours, theirs = m[kept + 1], m[other + 1]
        if end + 2 * theirs + 2 > OUTPUT:
            return TOO_LARGE
        # A node with arcs meets the constraint of its own type. Any other has to be unified in.
        if ours and type_ > 0 and type_ != m[kept] and (type_ != m[other] or not theirs):
            m[end], m[end + 1] = kept, _load_constraint(m, type_)
            if m[end + 1] < 0:
                return TOO_LARGE
            end += 2
        m[kept] = type_
        arc, last, missing = kept + 2, kept + 2 * ours, 0
        for their_arc in range(other + 2, other + 2 + 2 * theirs, 2):
            while arc < last and m[arc] < m[their_arc]:
                arc += 2
            if m[arc] == m[their_arc]:
                m[end], m[end + 1] = arc + 1 + m[arc + 1], their_arc + 1 + m[their_arc + 1]
                end += 2
            else:
                missing += 1
        if missing:
            joined = _join_arcs(m, kept, other, ours + missing)
            if joined < 0:
                return joined
            m[kept + 1] = -joined
        m[other + 1] = -kept
    return 0


@compiled
def _join_arcs(m: Cells, first: int, second: int, count: int) -> int:
    """A new node with the type of the first and the `count` features of both."""
    node = int(m[ARENA_END])
    if node + 2 + 2 * count > STACK:
        return TOO_LARGE
    m[ARENA_END] = node + 2 + 2 * count
    m[node], m[node + 1] = m[first], count
    ours, our_end = first + 2, first + 2 + 2 * m[first + 1]
    theirs, their_end = second + 2, second + 2 + 2 * m[second + 1]
    for arc in range(node + 2, node + 2 + 2 * count, 2):
        if theirs == their_end or (ours < our_end and m[ours] <= m[theirs]):
            source = ours
            ours += 2
        else:
            source = theirs
        if theirs < their_end and m[theirs] == m[source]:
            theirs += 2
        m[arc], m[arc + 1] = m[source], m[source + 1] + source - arc
    return node


@compiled
def _treatment(restrictor: Cells, feature: int) -> int:
    return int(restrictor[feature]) if feature < len(restrictor) else KEEP


@compiled
def copy(m: Cells, path: Cells, restrictor: Cells) -> int:
    """Writes the part at a path to `OUTPUT`, depth first, and returns where it ends.

    A copied node points on to its copy. While the nodes below a copy are being written, its type
    waits on the stack, so to arrive at a node without a type is to have found a cycle.
    """
    node = reach(m, path)
    if node < 0:
        return node
    end, depth, dropped = OUTPUT, STACK, DROP_AT_TOP
    arc = arcs_end = 0
    while True:
        made = end
        m[made] = m[node]
        end += 2
        for source in range(node + 2, node + 2 + 2 * m[node + 1], 2):
            if _treatment(restrictor, m[source]) < dropped:
                m[end], m[end + 1] = m[source], source + 1 + m[source + 1]
                end += 2
        m[made + 1], m[node + 1], dropped = (end - made - 2) >> 1, -made, DROP
        if end > made + 2:
            m[depth], m[depth + 1], m[depth + 2], m[depth + 3] = made, m[made], arc, arcs_end
            m[made] = NO_TYPE
            depth, arc, arcs_end = depth + 4, made + 3, end
        while True:  # Find the next value that has no copy yet.
            if arc < arcs_end:
                node = _current(m, m[arc])
                if m[node] == NO_TYPE:
                    return CYCLE
                m[arc] = (end if node < OUTPUT else node) - arc
                arc += 2
                if node < OUTPUT:
                    break
            elif depth == STACK:
                return end
            else:
                depth -= 4
                m[m[depth]], arc, arcs_end = m[depth + 1], m[depth + 2], m[depth + 3]


@compiled
def compare(m: Cells, first: Dag, second: Dag, restrictor: Cells) -> int:
    """Whether the first `SUBSUMES` the second and whether it is `SUBSUMED`, in one pass.

    Each node is marked with its counterpart. A node with two counterparts has a coreference that
    the other structure lacks. Features that the restrictor drops everywhere do not count.
    """
    begin(m, first)
    m[STACK], m[STACK + 1] = ARENA, _load(m, second)
    if m[STACK + 1] < 0:
        return TOO_LARGE
    marks = 2 * REGION
    m[OUTPUT : marks + m[ARENA_END]] = 0
    end, result = STACK + 2, SUBSUMES | SUBSUMED
    while end > STACK and result:
        end -= 2
        one, two = _current(m, m[end]), _current(m, m[end + 1])
        unseen = 0
        for bit, node, counterpart in ((SUBSUMES, one, two), (SUBSUMED, two, one)):
            if not m[marks + node]:
                m[marks + node] = counterpart
                unseen |= bit
            elif _current(m, m[marks + node]) != counterpart:
                result &= ~bit
        if m[one] != m[two]:
            bound = _bound(m, m[one], m[two])
            if bound == UNKNOWN_BOUND:
                return NEEDS_BOUND
            result &= SUBSUMES if bound == m[two] else SUBSUMED if bound == m[one] else 0
        # A bare type subsumes all that is of that type, so only a node with arcs is looked into.
        wanted = (SUBSUMES if m[one + 1] else 0) | (SUBSUMED if m[two + 1] else 0)
        if not wanted & unseen & result:
            continue
        bare = two if wanted == SUBSUMES else one
        if not m[bare + 1] and m[bare] > 0:
            spelled = _load_constraint(m, m[bare])
            if spelled < 0:
                return spelled
            m[marks + spelled : marks + m[ARENA_END]] = 0
            m[marks + spelled], m[bare + 1] = m[marks + bare], -spelled
            one, two = _current(m, one), _current(m, two)
        ours, our_end = one + 2, one + 2 + 2 * m[one + 1]
        theirs, their_end = two + 2, two + 2 + 2 * m[two + 1]
        if end + our_end - ours > OUTPUT:
            return TOO_LARGE
        while ours < our_end or theirs < their_end:
            if theirs == their_end or (ours < our_end and m[ours] < m[theirs]):
                if _treatment(restrictor, m[ours]) != DROP:
                    result &= ~SUBSUMES
                ours += 2
            elif ours == our_end or m[theirs] < m[ours]:
                if _treatment(restrictor, m[theirs]) != DROP:
                    result &= ~SUBSUMED
                theirs += 2
            else:
                m[end], m[end + 1] = ours + 1 + m[ours + 1], theirs + 1 + m[theirs + 1]
                end, ours, theirs = end + 2, ours + 2, theirs + 2
    return result


@compiled
def type_at(m: Cells, path: Cells) -> int:
    node = reach(m, path)
    return int(m[node]) if node > 0 else NO_TYPE


@compiled
def read_types(m: Cells, path: Cells, steps: Cells, types: Cells) -> None:
    """The types at several paths below a path of the structure that was begun; `TOP` if absent.

    `steps` has three cells for each step: the earlier step that it goes on from (0 for none), its
    feature, and the place in `types` of what it reaches (-1 for none).
    """
    m[STACK] = reach(m, path)
    for step in range(len(steps) // 3):
        node = int(m[STACK + steps[3 * step]])
        if node >= 0 and steps[3 * step + 1] >= 0:
            node = _value(m, node, steps[3 * step + 1])
        m[STACK + step + 1] = node
        if steps[3 * step + 2] >= 0:
            types[steps[3 * step + 2]] = m[node] if node >= 0 else TOP


@compiled
def quick_check(m: Cells, types: Cells, table: Cells, rows: int, ordered: bool) -> int:
    """Writes to `OUTPUT` the rows of the table whose types all unify with these. Returns the end.

    If `ordered`, a row passes only if its types all subsume these, or are all subsumed by them.
    """
    end = OUTPUT
    for row in range(rows):
        result = SUBSUMES | SUBSUMED
        for column in range(len(types)):
            ours, theirs = types[column], table[row, column]
            if ours != theirs:
                bound = _bound(m, ours, theirs)
                if bound == UNKNOWN_BOUND:
                    return NEEDS_BOUND
                if ordered:
                    result &= SUBSUMES if bound == theirs else SUBSUMED if bound == ours else 0
                if bound == NO_TYPE or not result:
                    break
        else:
            m[end] = row
            end += 1
    return end
