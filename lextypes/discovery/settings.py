"""From a configuration's keys to the settings of a grammar."""

from lextypes.discovery.run_config import Config, features
from lextypes.layout import GrammarSettings
from lextypes.run_settings import RunSettings
from lextypes.spelling import fold_name


def grammar_settings(config: Config, running: RunSettings) -> GrammarSettings:
    def path(key: str) -> tuple[str, ...]:
        return features(config.get(key, ()))

    def names(key: str) -> tuple[str, ...]:
        return tuple(fold_name(" ".join(config.get(key, ()))).split())

    def name(key: str) -> str:
        return "".join(names(key)[:1])

    return GrammarSettings(
        orth_path=path("orth-path"),
        pred_path=path("lex-pred-path"),
        list_type=name("list-type"),
        cons_type=name("cons-type"),
        null_type=name("null-type"),
        diff_list_type=name("diff-list-type"),
        deleted_daughters=path("deleted-daughters"),
        roots=names("parsing-roots"),
        label_path=path("label-path"),
        top_type=name("top-type"),
        running=running,
    )
