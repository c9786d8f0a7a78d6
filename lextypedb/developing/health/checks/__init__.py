"""The checks, in the order in which they are shown."""

from lextypedb.developing.health.checks import (
    definitions,
    documentation,
    duplicates,
    examples,
    overlap,
    use,
)

CHECKS = (
    definitions.undefined_types,
    definitions.failing_types,
    definitions.failing_rules,
    definitions.hierarchy_faults,
    definitions.redefinitions,
    overlap.equal_types,
    overlap.similar_types,
    overlap.subsuming_types,
    duplicates.duplicate_entries,
    use.missing_entries,
    examples.examples_without_type,
    examples.wrong_examples_with_type,
    documentation.dead_links,
    duplicates.similar_entries,
    use.generic_words,
    use.empty_leaves,
    use.unused_types,
    use.unused_rules,
    documentation.undocumented_types,
    examples.missing_right_examples,
    examples.missing_wrong_examples,
)
