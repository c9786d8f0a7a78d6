"""What a grammar's configuration says: which files to read, and how to understand them."""

from dataclasses import dataclass, field
from pathlib import Path

from lextypes.problems import Problem
from lextypes.run_settings import RunSettings


@dataclass(frozen=True, slots=True)
class Environment:
    """What the definitions in a `:begin` block are."""

    is_type: bool
    status: str = ""
    """Of instances: `lex-entry`, `generic-lex-entry`, `rule`, `lex-rule`, another, or none."""


@dataclass(frozen=True, slots=True)
class LoadStep:
    """One file to read. A top file brings its own environments, so it has none here."""

    path: Path
    environment: Environment | None = None
    text: str | None = None
    """TDL that stands in for the file's content, where that is not TDL: a LexDB's entries."""


@dataclass(frozen=True, slots=True)
class GrammarSettings:
    """The parameters of a grammar. An empty value is worked out from the TDL."""

    orth_path: tuple[str, ...] = ()
    pred_path: tuple[str, ...] = ()
    list_type: str = ""
    cons_type: str = ""
    null_type: str = ""
    diff_list_type: str = ""
    deleted_daughters: tuple[str, ...] = ()
    roots: tuple[str, ...] = ()
    head_path: tuple[str, ...] = ("SYNSEM", "LOCAL", "CAT", "HEAD")
    valency_path: tuple[str, ...] = ("SYNSEM", "LOCAL", "CAT", "VAL")
    content_path: tuple[str, ...] = ("SYNSEM", "LOCAL", "CONT")
    label_path: tuple[str, ...] = ()
    """Where a parse node label has its name."""
    top_type: str = ""
    """A further name for the root of the hierarchy, beside `*top*`."""
    running: RunSettings = field(default_factory=RunSettings)


@dataclass(frozen=True, slots=True)
class Metadata:
    """A grammar's METADATA file."""

    name: str = ""
    title: str = ""
    language: str = ""
    """A BCP 47 tag such as `ja`, or empty where it is not known."""
    website: str = ""
    licence: str = ""
    examples: tuple[str, ...] = ()
    tsdb_roots: tuple[str, ...] = ("tsdb/gold",)
    profiles: tuple[str, ...] = ()
    """The profiles to read, or none for all."""
    fields: dict[str, str] = field(default_factory=dict)
    """Every key that has a value, as text."""


@dataclass(frozen=True, slots=True)
class GrammarLayout:
    folder: Path
    entry_point: str
    """Which file was used and as what, such as `ace/config.tdl (ACE config)`."""
    steps: tuple[LoadStep, ...]
    settings: GrammarSettings = GrammarSettings()
    metadata: Metadata = field(default_factory=Metadata)
    version: str = ""
    label_files: tuple[Path, ...] = ()
    """Where the parse node labels are. They are read as instances with status `label`."""
    rule_heads_file: Path | None = None
    """A table of each rule's arity and head daughter, such as the ERG's `etc/rules.hds`."""
    config_files: tuple[Path, ...] = ()
    """Every file that was read to find all this."""
    problems: tuple[Problem, ...] = ()
