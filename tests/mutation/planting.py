"""Plant a mutant in modules that are already imported, so that no file is changed or read again."""

import ast
import gc
import sys
from collections import Counter, defaultdict
from functools import _lru_cache_wrapper, cache
from pathlib import Path
from types import CodeType, FunctionType

from feeds.declaration import Declaration

PACKAGES = ("lichun", "feeds", "service", "worker", "tests")

_ASSIGNMENTS = (ast.Assign, ast.AnnAssign, ast.AugAssign)
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


class Program:
    """The project's imported modules, by path."""

    def __init__(self):
        self.modules = {
            _relative(module.__file__): module
            for name, module in list(sys.modules.items())
            if name.partition(".")[0] in PACKAGES and module.__file__
        }
        self._trees = {path: _parsed(path)[0] for path in self.modules}
        self._uses = {path: _parsed(path)[1] for path in self.modules}
        self._functions, self.caches = defaultdict(list), []
        for thing in gc.get_objects():
            if type(thing) is FunctionType:
                self._functions[thing.__code__.co_filename].append(thing)
            elif type(thing) is _lru_cache_wrapper and thing.__module__.startswith(PACKAGES):
                self.caches.append(thing)

    def plant(self, mutant):
        """Returns the (path, line) pairs that a test must run to meet the mutant."""
        path = mutant.path
        self._trees[path] = tree = ast.parse(mutant.source())
        top = next(part for part in tree.body if mutant.line <= part.end_lineno)
        self._swap_code(path, tree)
        lines = {(path, line) for line in _statement_lines(top, mutant.line)}
        if isinstance(top, _ASSIGNMENTS):
            return lines | self._assign(path, top)
        if isinstance(top, _FUNCTIONS):
            if mutant.line < top.body[0].lineno:
                self._swap_defaults(path, top)
                lines |= {(path, line) for line in range(top.lineno, top.end_lineno + 1)}
            lines |= self._assign_again(path, top.name)
        if isinstance(top, ast.ClassDef):
            for method in (part for part in top.body if isinstance(part, _FUNCTIONS)):
                if method.lineno <= mutant.line < method.body[0].lineno:
                    self._swap_defaults(path, method, vars(self.modules[path])[top.name])
                    lines |= {(path, line) for line in range(method.lineno, method.end_lineno + 1)}
        return lines

    def _swap_code(self, path, tree):
        file = self.modules[path].__file__
        old = _codes(compile(Path(path).read_text(), file, "exec"))
        new = _codes(compile(tree, file, "exec"))
        swaps = {old[key]: new[key] for key in old.keys() & new.keys()}
        for function in self._functions[file]:
            function.__code__ = swaps.get(function.__code__, function.__code__)

    def _swap_defaults(self, path, definition, owner=None):
        names = dict(vars(self.modules[path]))
        old = getattr(owner or self.modules[path], definition.name)
        if not definition.decorator_list:
            exec(compile(ast.Module([definition], []), path, "exec"), names)
            new = names[definition.name]
            old.__defaults__, old.__kwdefaults__ = new.__defaults__, new.__kwdefaults__

    def _assign(self, path, statement):
        """Run a constant's statement again, and then those of the constants made from it."""
        names = vars(self.modules[path])
        before = dict(names)
        exec(compile(ast.Module([statement], []), path, "exec"), names)
        lines = set()
        for name in [name for name in before if names[name] is not before[name]]:
            if isinstance(before[name], Declaration):
                lines |= self._change_fields(before[name], names[name], statement)
            for other, module in self.modules.items():
                if other == path or vars(module).get(name, self) is before[name]:
                    vars(module)[name] = names[name]
                    lines |= {(other, line) for line in self._uses[other].get(name, ())}
                    lines |= self._assign_again(other, name, but=statement)
                elif vars(module).get(Path(path).stem) is self.modules[path]:
                    lines |= {(other, line) for line in self._uses[other].get(name, ())}
        return lines

    def _change_fields(self, old, new, statement):
        """The enum `Kind` goes on holding the old declaration, so that one must change too."""
        lines = set()
        for field, value in vars(new).items():
            if not callable(value) and value != getattr(old, field):
                vars(old)[field] = value
                for path, uses in self._uses.items():
                    lines |= {(path, line) for line in uses.get(field, ())}
                    lines |= self._assign_again(path, field, but=statement)
        return lines

    def _assign_again(self, path, name, but=None):
        lines = set()
        for line in self._uses[path].get(name, ()):
            top = next(part for part in self._trees[path].body if line <= part.end_lineno)
            if isinstance(top, _ASSIGNMENTS) and top is not but:
                lines |= self._assign(path, top)
            elif isinstance(top, _FUNCTIONS) and line < top.body[0].lineno:
                self._swap_defaults(path, top)
                lines |= {(path, line) for line in range(top.lineno, top.end_lineno + 1)}
        return lines


def _relative(file):
    return str(Path(file).relative_to(Path.cwd()))


@cache
def _parsed(path):
    """A module's tree, and the lines that read each name or attribute."""
    tree, lines = ast.parse(Path(path).read_text()), defaultdict(set)
    for node in ast.walk(tree):
        if isinstance(getattr(node, "ctx", None), ast.Load):
            lines[getattr(node, "id", None) or getattr(node, "attr", None)].add(node.lineno)
    return tree, lines


def _statement_lines(top, line):
    """The lines of the innermost statement at `line`, without its body."""
    around = [
        node
        for node in ast.walk(top)
        if isinstance(node, ast.stmt) and node.lineno <= line <= node.end_lineno
    ]
    inner = around[-1]
    end = inner.body[0].lineno if hasattr(inner, "body") else inner.end_lineno + 1
    return {line, *range(inner.lineno, end)}


def _codes(module):
    """Every code object of a module, by its name and its turn among those of that name."""
    found, seen, waiting = {}, Counter(), [module]
    for code in waiting:
        seen[code.co_qualname] += 1
        found[code.co_qualname, seen[code.co_qualname]] = code
        waiting += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
    return found
