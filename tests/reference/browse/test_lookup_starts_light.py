import subprocess
import sys

HEAVY = {
    *("numpy", "delphin", "whoosh", "pybtex", "markdown_it", "ninja", "rich"),
    *("lextypes.tdl.reader", "lextypes.structures.unify", "crosslinks.queries.link_detail"),
}


def test_the_lookup_command_loads_no_parser_unifier_or_heavy_library(home):
    script = (
        "import sys, django; django.setup();"
        "import lextypedb.commands.lookup, lextypedb.reference.browse.answers; print(*sys.modules)"
    )
    env = home.env | {"DJANGO_SETTINGS_MODULE": "lextypedb.settings"}
    loaded = subprocess.check_output([sys.executable, "-c", script], env=env, text=True).split()
    assert HEAVY.intersection(loaded) == set()
