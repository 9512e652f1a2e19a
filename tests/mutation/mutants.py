"""The one-line bugs that can be planted in a source file, by mutmut's operators."""

import ast
import json
from collections import Counter
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

FOLDER = Path("mutants")
"""What is kept between runs."""

# The other kinds mostly crash at once or reword a message.
KINDS = {
    "assignment.augmented",
    "if_expression",
    "keyword",
    "name",
    "number",
    "operator",
    "operator.unary",
    "string.method.swap",
}


class Mutant(NamedTuple):
    name: str
    """It stays the same while other lines of the file change."""
    path: str
    line: int
    start: int
    end: int
    new: str

    def source(self):
        text = Path(self.path).read_text()
        return text[: self.start] + self.new + text[self.end :]

    def __str__(self):
        text = Path(self.path).read_text()
        before = text[: self.start].rpartition("\n")[2]
        after = text[self.end :].partition("\n")[0]
        change = f"{before}«{text[self.start : self.end]} → {self.new}»{after}"
        return f"{self.name} {self.path}:{self.line}: {' '.join(change.split())}"


def mutants_of(path):
    text = Path(path).read_text()
    kept = FOLDER / f"{digest(path, text, sorted(KINDS))}.json"
    if not kept.exists():
        kept.write_text(json.dumps(list(_find(path, text))))
    found, skipped = (Mutant(*fields) for fields in json.loads(kept.read_text())), _left_alone(text)
    return [m for m in found if not any(start <= m.start < end for start, end in skipped)]


def _find(path, text):
    import libcst
    from libcst.metadata import MetadataWrapper, PositionProvider

    module = libcst.parse_module(text)
    lines = text.split("\n")
    seen = Counter()
    places = MetadataWrapper(module, unsafe_skip_copy=True).resolve(PositionProvider)
    for node, place in places.items():
        for changed in _changes(node):
            first, last = (place.start.line, place.start.column), (place.end.line, place.end.column)
            start, end = _offset(lines, *first), _offset(lines, *last)
            new = module.code_for_node(changed)
            key = (lines[first[0] - 1].strip(), text[start:end], new)
            seen[key] += 1
            yield Mutant(digest(path, key, seen[key]), path, first[0], start, end, new)


def _changes(node):
    import libcst
    from mutmut.mutation.mutators import mutation_operators

    for node_type, kind, operator in mutation_operators:
        is_idle = kind == "operator" and not hasattr(node, "operator")
        if kind in KINDS and isinstance(node, node_type) and not is_idle:
            yield from operator(node)
    # A query that has lost one of its conditions.
    called = getattr(node, "func", None)
    if isinstance(called, libcst.Attribute) and called.attr.value == "where":
        if getattr(called.value, "value", None) == "np":
            return
        for argument in node.args:
            if not argument.star:
                yield node.with_deep_changes(argument, value=libcst.Name("True"))


def _left_alone(text):
    """The stretches of a file that are left as they are."""
    found = []
    for node in ast.walk(ast.parse(text)):
        # These change no result, and a mutant must never send a real signal.
        if getattr(node, "arg", None) in ("strict", "copy") or _is_kill(node):
            found.append(node)
        # A running program cannot take new annotations, decorators or class attributes.
        found += [getattr(node, "annotation", None), getattr(node, "returns", None)]
        found += getattr(node, "decorator_list", [])
        if isinstance(node, ast.ClassDef):
            found += [part for part in node.body if not hasattr(part, "args")]
    lines = text.split("\n")

    def at(line, byte):
        return _offset(lines, line, len(lines[line - 1].encode()[:byte].decode()))

    return [(at(n.lineno, n.col_offset), at(n.end_lineno, n.end_col_offset)) for n in found if n]


def _offset(lines, line, column):
    return sum(map(len, lines[: line - 1])) + line - 1 + column


def _is_kill(node):
    return isinstance(node, ast.Call) and getattr(node.func, "attr", None) == "kill"


def digest(*parts):
    return sha256(repr(parts).encode()).hexdigest()[:8]
