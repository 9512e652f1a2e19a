"""`make translations`: bring the gettext catalogues into step with the texts in the source.

With --check it changes nothing, and lists what a translator has still to do.
"""

import ast
import sys
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from string import Formatter

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from lichun import texts
from lichun.locales.catalogues import FOLDER
from lichun.locales.languages import Language

ROOT = FOLDER.parents[1]
PACKAGES = ("lichun", "worker", "feeds", "service")
TRANSLATED = [language for language in Language if language is not Language.EN]

_HEADER = "# Model-written, and not checked by a native speaker. Corrections are welcome."

Subjects = dict[str, dict[str, str]]
"""For each catalogue, the English of each code."""


def texts_in_source() -> Subjects:
    subjects: Subjects = defaultdict(dict)
    for path in sorted(path for name in PACKAGES for path in (ROOT / name).rglob("*.py")):
        for found in texts_in(path):
            english = subjects[found.code.partition(".")[0]].setdefault(found.code, str(found))
            if english != found:
                raise SystemExit(f"{path}: the code {found.code} has two English texts.")
    return dict(subjects)


def texts_in(path: Path) -> Iterator[texts.Text]:
    source = path.read_text("utf-8")
    if "from lichun.texts import" not in source:
        return
    tree = ast.parse(source)
    imported = {
        alias.asname or alias.name: alias.name
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and node.module == texts.__name__
        for alias in node.names
        if alias.name in ("text", "text_table", "text_list")
    }
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: node.lineno):
        if name := imported.get(getattr(call.func, "id", "")):
            try:
                found = getattr(texts, name)(*map(ast.literal_eval, call.args))
            except ValueError:
                raise SystemExit(f"{path}:{call.lineno}: give {name} literal texts.") from None
            if isinstance(found, texts.Text):
                yield found
            else:
                yield from found.values() if isinstance(found, dict) else found


def updated(path: Path, language: Language, english: dict[str, str]) -> Catalog:
    """The file's translations, for today's texts. One whose English has changed is fuzzy."""
    old = {e.context: e for e in read_po(BytesIO(path.read_bytes()))} if path.exists() else {}
    catalogue = Catalog(language.replace("-", "_"))
    for code, words in english.items():
        entry = catalogue.add(words, "", context=code)
        entry.flags.clear()
        if code in old:
            entry.string, entry.user_comments = old[code].string, old[code].user_comments
            if old[code].fuzzy or old[code].id != words:
                entry.flags.add("fuzzy")
    return catalogue


def as_file(catalogue: Catalog) -> bytes:
    """Babel's own header holds the time, which would change every file at every run."""
    body = BytesIO()
    write_po(body, catalogue, width=0, no_location=True, omit_header=True)
    fields = [f"Language: {catalogue.locale}", "Content-Type: text/plain; charset=utf-8"]
    header = [_HEADER, 'msgid ""', 'msgstr ""', *(f'"{field}\\n"' for field in fields), "", ""]
    return "\n".join(header).encode() + body.getvalue().rstrip() + b"\n"


def faults(catalogue: Catalog) -> Iterator[str]:
    for entry in catalogue:
        if not entry.context:
            continue
        if not entry.string:
            yield f"{entry.context} has no translation"
        elif entry.fuzzy:
            yield f"{entry.context} has new English: check it, and remove its fuzzy mark"
        # Each language chooses its own fields for a pattern, such as that of a date.
        elif ".patterns." not in entry.context and _fields(entry.string) != _fields(entry.id):
            yield f"{entry.context} has other {{fields}} than its English"


def _fields(pattern: object) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(str(pattern)) if name}


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    only_check = parser.parse_args().check
    subjects, found = texts_in_source(), []
    for language in TRANSLATED:
        folder = FOLDER / language
        for path in folder.glob("*.po"):
            if path.stem not in subjects:
                found.append((path, "no text in the source uses it: delete it"))
        for subject, english in subjects.items():
            path = folder / f"{subject}.po"
            catalogue = updated(path, language, english)
            found += [(path, fault) for fault in faults(catalogue)]
            if not only_check:
                folder.mkdir(exist_ok=True)
                path.write_bytes(as_file(catalogue))
    for path, fault in found:
        print(f"{path.relative_to(ROOT)}: {fault}")
    sys.exit(bool(found))


if __name__ == "__main__":
    main()
