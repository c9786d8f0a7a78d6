"""Adding what a TDL statement says to a feature structure."""

from typing import Protocol

from lextypes.layout import GrammarSettings
from lextypes.problems import Problem, Severity
from lextypes.source import Statement
from lextypes.structures.failures import failed
from lextypes.structures.features import Features
from lextypes.structures.hierarchy import TOP
from lextypes.structures.lists import spell_list
from lextypes.structures.literals import string_type
from lextypes.structures.nodes import Node, Value
from lextypes.structures.regexes import PatternError, compile_grammar_regex
from lextypes.structures.reports import line_at
from lextypes.structures.unify import Constraints, Unifier
from lextypes.tdl.terms import Avm, Conjunction, Constraint, Coreference, Regex, String, TypeName


class Signature(Constraints, Protocol):
    """What the reading of terms needs to know about a grammar."""

    features: Features
    settings: GrammarSettings


class Builder(Unifier):
    """A unifier that also takes TDL terms. It leaves out unknown names, and reports them."""

    def __init__(
        self, signature: Signature, name: str, problems: list[Problem], is_type: bool
    ) -> None:
        super().__init__(signature)
        self._problems = problems
        self._signature = signature
        self._name = name
        self._is_type = is_type
        self._tags: dict[str, str] = {}
        self._offset = 0
        self._statement: Statement

    def add_statement(self, root: Node, statement: Statement) -> Node:
        """The root with the statement's constraints. Its supertypes are the caller's concern."""
        self._statement = statement
        self._tags = {term.tag: "" for term in statement.body if isinstance(term, Coreference)}
        for term in statement.body:
            if isinstance(term, Avm):
                for constraint in term.constraints:
                    root = self._add_below(root, constraint, 0, "")
        return root

    def _add_terms(self, value: Value, terms: Conjunction, path: str) -> Value:
        for term in terms:
            if isinstance(term, TypeName):
                value = self.merge(value, self._leaf(term.name), path)
            elif isinstance(term, Avm):
                for constraint in term.constraints:
                    value = self._add_constraint(value, constraint, 0, path)
            elif isinstance(term, Coreference):
                value = self._add_tag(value, term.tag, path)
            elif isinstance(term, String | Regex):
                literal = string_type(term.text) if isinstance(term, String) else self._regex(term)
                value = self.merge(value, self._signature.leaf(literal), path)
            else:
                spelled = spell_list(term, self._signature.settings, self._offset)
                value = self._add_terms(value, spelled, path)
        return value

    def _add_tag(self, value: Value, name: str, path: str) -> Value:
        tag = self._tags.get(name)
        if tag is None:
            tag = self._tags[name] = self.share(value, path)
            return tag
        if not tag:
            raise failed("cycle", path)
        return self.merge(tag, value, path)

    def _add_constraint(self, value: Value, constraint: Constraint, step: int, path: str) -> Value:
        if not isinstance(value, str):
            return self._add_below(value, constraint, step, path)
        tag, node = self.check_out(value)
        self.check_in(tag, self._add_below(node, constraint, step, path))
        return value

    def _add_below(self, node: Node, constraint: Constraint, step: int, path: str) -> Node:
        """The node with what a constraint says from the `step`th feature of its path onwards."""
        self._offset = constraint.offset
        feature = constraint.path[step]
        if feature not in node.arcs:
            node = self._give_feature(node, feature, path)
        old = node.arcs[feature]
        if step + 1 < len(constraint.path):
            new = self._add_constraint(old, constraint, step + 1, f"{path}.{feature}")
        else:
            new = self._add_terms(old, constraint.value, f"{path}.{feature}")
        return node if new is old else Node(node.type, {**node.arcs, feature: new})

    def _give_feature(self, node: Node, feature: str, path: str) -> Node:
        signature = self._signature
        bearer = signature.features.bearer.get(feature)
        if bearer is None:
            message = f"{self._name} uses the feature {feature}, which no type introduces"
            self._report("undefined-feature", message, "The feature was kept.", "warning")
            bearer = TOP
        # The top of a type's own definition is where its features come into being.
        if path or not self._is_type:
            node = self.merge_nodes(node, signature.leaf(bearer), path)
            if not node.arcs:
                node = self.spell_out(node.type, path)
        if feature in node.arcs:
            return node
        return Node(node.type, {**node.arcs, feature: signature.leaf(TOP)})

    def _leaf(self, name: str) -> Node:
        if name in self._signature.hierarchy:
            return self._signature.leaf(name)
        if name not in self._signature.hierarchy.top_names:
            message = f"{self._name} uses the type {name}, which is not defined"
            self._report("undefined-type", message, "That value was left open.", "error")
        return self._signature.leaf(TOP)

    def _regex(self, term: Regex) -> str:
        try:
            compile_grammar_regex(term.pattern)
        except PatternError as error:
            message = f"{self._name} has a regular expression that cannot be read: {error}"
            self._report("unread-regex", message, "It was taken to match any string.", "warning")
        return term.pattern

    def _report(self, code: str, message: str, action: str, severity: Severity) -> None:
        file, line = self._statement.file, line_at(self._statement, self._offset)
        self._problems.append(Problem(code, file, line, message, action, severity, name=self._name))
