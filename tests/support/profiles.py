"""Profiles of a few lines, and derivations written as `(rule entry:form entry:form)`."""

import re

from treebank.items import ItemRecord, Result, Status
from treebank.readers.find import find_profiles
from treebank.readers.profile import ProfileReader
from treebank.readers.tables import ProfileTables
from treebank.writer import write_profile

COLUMNS = {
    "item": "i-id i-input i-wf",
    "parse": "parse-id i-id readings",
    "result": "parse-id result-id derivation mrs",
    "tree": "parse-id t-version t-active t-author t-end",
    "preference": "parse-id t-version result-id",
    "decision": "parse-id t-version d-state d-type d-key d-value d-start d-end",
    "output": "i-id o-surface",
}


def udf(sketch):
    """The derivation of a sketch. A `+` in a form stands for a space."""
    stack, position = [[]], 0
    for piece in re.findall(r"\([^\s()]+|\)|[^\s()]+", sketch):
        if piece.startswith("("):
            stack.append([piece[1:], position])
        elif piece == ")":
            name, start, *daughters = stack.pop()
            stack[-1].append(f"(0 {name} 0 {start} {position} {' '.join(daughters)})")
        else:
            entry, form = piece.replace("+", " ").split(":")
            stack[-1].append(f'(0 {entry} 0 {position} {position + 1} ("{form}"))')
            position += 1
    return stack[0][0]


def words(sketch):
    return " ".join(re.findall(r":([^\s()]+)", sketch)).replace("+", " ")


def item(number, sketch, text=None, mrs="", **more):
    result = Result(0, udf(sketch), mrs=mrs)
    return ItemRecord(number, text or words(sketch), results=(result,), **more)


def add_profiles(grammar, **profiles):
    """Writes profiles into `tsdb/gold`, from items or from sketches, which count from 1."""
    for name, items in profiles.items():
        records = [item(n, i) if isinstance(i, str) else i for n, i in enumerate(items, 1)]
        write_profile(grammar / "tsdb" / "gold" / name, records)
    return grammar


DOGS_BARK = udf("(subj dog_n:dogs bark_v:bark)")
ONE_TREE = {
    "item": "1@Dogs bark.@1\n",
    "parse": "1@1@1\n",
    "result": f"1@0@{DOGS_BARK}@\n",
    "tree": "1@1@1@ann@1-1-2020\n",
    "preference": "1@1@0\n",
}


def write_tables(folder, columns=None, **tables):
    """A profile with one gold tree, but for the tables given as text or bytes. None is no file."""
    folder.mkdir(parents=True, exist_ok=True)
    schema = "\n".join(
        f"{table}:\n" + "".join(f"  {name} :string # a column\n" for name in names.split())
        for table, names in {**COLUMNS, **(columns or {})}.items()
    )
    for name, content in {"relations": schema, **ONE_TREE, **tables}.items():
        if content is not None:
            data = content if isinstance(content, bytes) else content.encode()
            (folder / name.replace("_gz", ".gz")).write_bytes(data)
    return folder


class Read:
    """All that the reader makes of a folder."""

    def __init__(self, folder, unverified=False, encoding=None):
        tables = ProfileTables(folder, encoding)
        reader = ProfileReader(tables, unverified)
        self.results = list(reader.results())
        self.items = reader.items
        self.problems = tuple(tables.problems)
        self.places = [(problem.code, problem.file, problem.line) for problem in self.problems]
        self.gold = {each.item.id: int(each.fields[0]) for each in self.results if each.gold}
        self.statuses = {each.id: Status(each.status).value for each in self.items.values()}
        self.texts = [each.text for each in self.items.values()]


def found(folder, **options):
    (profile,) = find_profiles(folder.parent, [folder], **options).profiles
    return profile
