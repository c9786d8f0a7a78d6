"""The settings that only running a grammar needs. Each is named after its key in an ACE config."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

FeaturePath = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class RunSettings:
    """Features are in upper case and names folded. A file is named from the grammar's folder."""

    preprocessor: str = ""
    """The top REPP module."""
    preprocessor_modules: tuple[str, ...] = ()
    """The other modules that are switched on."""
    preprocessor_parts: tuple[str, ...] = ()
    """Every further file that those call or include."""
    tagger_model: str = ""
    """Set only where the config switches the tagger on."""
    irregular_forms: tuple[str, ...] = ()
    variable_property_mapping: str = ""

    token_mapping: bool = False
    token_type: str = "token"
    token_form_path: FeaturePath = ("+FORM",)
    token_id_path: FeaturePath = ("+ID",)
    token_from_path: FeaturePath = ("+FROM",)
    token_to_path: FeaturePath = ("+TO",)
    token_postags_path: FeaturePath = ("+TNT", "+TAGS")
    token_posprobs_path: FeaturePath = ("+TNT", "+PRBS")
    lexicon_tokens_path: FeaturePath = ("TOKENS", "+LIST")
    lexicon_last_token_path: FeaturePath = ("TOKENS", "+LAST")
    lattice_mapping_input_path: FeaturePath = ("+INPUT",)
    lattice_mapping_output_path: FeaturePath = ("+OUTPUT",)
    lattice_mapping_context_path: FeaturePath = ("+CONTEXT",)
    lattice_mapping_position_path: FeaturePath = ("+POSITION",)

    letter_sets: tuple[tuple[str, str], ...] = ()
    """Each `!c` or `?c` with its letters. They come from the TDL, not from the config."""
    irregular_form_rule_suffix: str = ""
    """Added to the name of each rule in the table of irregular forms."""
    irregular_forms_only: bool = True
    """Whether an irregular form blocks the regular one. Only the LKB can switch that off."""
    ortho_max_rules: int = 20

    chart_dependencies: tuple[tuple[FeaturePath, FeaturePath], ...] = ()
    """What an edge has at the first path, some other edge must have at the second."""
    process_chart_dependencies_before_lexical_parsing: bool = False
    spanning_only_rules: tuple[str, ...] = ()
    parsing_packing_restrictor: tuple[str, ...] = ()

    semantics_path: FeaturePath = ("SYNSEM", "LOCAL", "CONT")
    lex_carg_path: FeaturePath = ("SYNSEM", "LKEYS", "KEYREL", "CARG")
    rule_rels_path: FeaturePath = ("C-CONT", "RELS")
    mrs_rels_list: FeaturePath = ("RELS", "LIST")
    """This path and the next two start at `semantics_path`."""
    mrs_hcons_list: FeaturePath = ("HCONS", "LIST")
    mrs_icons_list: FeaturePath = ("ICONS", "LIST")
    enable_icons: bool = False
    icons_left: str = "IARG1"
    icons_right: str = "IARG2"
    mrs_deleted_roles: tuple[str, ...] = ()
    invent_ltop: bool = True
    top_hcons_type: str = "qeq"
    normalize_predicates: bool = False
    """Whether predicates lose their quotes and `_rel`, as they do once there is a SEM-I."""

    @property
    def files(self) -> tuple[str, ...]:
        """Every file that these settings name."""
        names = (
            *(self.preprocessor, *self.preprocessor_modules, *self.preprocessor_parts),
            *(self.tagger_model, *self.irregular_forms, self.variable_property_mapping),
        )
        return tuple(dict.fromkeys(filter(None, names)))

    @classmethod
    def from_json(cls, values: Mapping[str, Any]) -> Self:
        """Undoes `asdict` and JSON, which has lists where these settings have tuples."""
        names = values.keys() & {field.name for field in fields(cls)}
        return cls(**{name: _with_tuples(values[name]) for name in names})


def _with_tuples(value: Any) -> Any:
    return tuple(map(_with_tuples, value)) if isinstance(value, list) else value
