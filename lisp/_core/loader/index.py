"""Where each built-in name is defined, so that only what a program uses is ever loaded.

The index is made from the header of every prelude file and from the primitive modules. It is
cached, and made again when any of those files changes.
"""

import marshal
import os
import re
from _blake2 import blake2b  # hashlib would load OpenSSL
from collections.abc import Collection
from contextlib import suppress
from importlib import import_module
from typing import Any, NamedTuple

from lisp._core.compiler.forms import bad_syntax, head_name, operands, parts
from lisp._core.data.decoding import read_source
from lisp._core.data.errors import LispError
from lisp._core.data.reader import Reader
from lisp._core.data.values import Pair
from lisp._core.loader import cache

PRELUDE = os.path.join(cache.ROOT, "prelude")
BASE = "base/"  # the libraries that all others see without importing them
_PACKAGE = os.path.join(cache.ROOT, "lisp")
_PRIMITIVE_MODULE = re.compile(r"_scheme|_bindings|.*primitives\.py")  # paths within _PACKAGE
_DECLARATIONS = ("import", "export", "public", "state", "extension-point", "fills")
_DEFINITION = re.compile(r"\n\(define (\(?)([^\s()]+)")


Declared = dict[str, dict[str, Any]]  # the primitives of each imported module, by name


class PrimitiveEntry(NamedTuple):
    module: str
    public: bool
    tail: bool


class LibraryEntry(NamedTuple):
    key: str  # changes whenever the library must be compiled again
    # For each export, "procedure" or "variable" if a plain `define` makes it; else "".
    exports: dict[str, str]
    state: list[str]  # the variables that hold what users add, which workers need a copy of


class Index:
    def __init__(self, data: dict[str, Any], declared: Declared) -> None:
        self._declared = declared
        self.primitives: dict[str, tuple[str, bool, bool]] = data["primitives"]
        self.libraries = {name: LibraryEntry(*row) for name, row in data["libraries"].items()}
        self.public: dict[str, str] = data["public"]  # name -> library
        self.fillers: dict[str, str] = data["fillers"]  # extension point -> library

    def primitive(self, name: str) -> PrimitiveEntry | None:
        row = self.primitives.get(name)
        return PrimitiveEntry(*row) if row else None

    def declaration(self, name: str) -> Any:
        module = self.primitives[name][0]
        import_module(module)
        return self._declared[module][name]

    def public_names(self) -> set[str]:
        return {name for name, row in self.primitives.items() if row[1]}.union(self.public)


def built_in_index(declared: Declared) -> Index:
    sources, python = _files(PRELUDE, ".lisp"), _files(_PACKAGE, ".py")
    modules = [path for path in python if _PRIMITIVE_MODULE.match(path, len(_PACKAGE) + 1)]
    compiler = [path for path in python if path.startswith(os.path.join(_PACKAGE, "_core"))]
    stats = [(path, os.stat(path)) for path in sources + modules + compiler]
    key = _digest([(path, stat.st_size, stat.st_mtime_ns) for path, stat in stats])
    data = cache.read("index", key)
    if data is None:
        data = _build(sources, modules, compiler, declared)
        cache.write("index", key, data)
    return Index(data, declared)


def library_path(name: str) -> str:
    return os.path.join(PRELUDE, *name.split("/")) + ".lisp"


def library_of_path(path: str) -> str:
    """The empty string for a file outside the prelude."""
    if not path.startswith(PRELUDE + os.sep):
        return ""
    return path[len(PRELUDE) + 1 :].removesuffix(".lisp").replace(os.sep, "/")


def libraries_in(name: str, libraries: Collection[str]) -> list[str]:
    """The library with that name, or else all those in the folder with that name."""
    return [name] if name in libraries else [x for x in libraries if x.startswith(name + "/")]


def prelude_name(library_name: Any) -> str | None:
    """`(calculisp calculus diff)` is "calculus/diff"."""
    if head_name(library_name) != "calculisp":
        return None
    return "/".join(map(str, operands(library_name)))


def header_lists(header: Any) -> dict[str, list[Any]]:
    """The lists in a prelude file's first form."""
    lists: dict[str | None, list[Any]] = {kind: [] for kind in _DECLARATIONS}
    if head_name(header) != "define-library":
        raise LispError("a prelude file starts with define-library, not", header)
    for declaration in operands(header, 1)[1:]:
        if head_name(declaration) not in lists:
            raise bad_syntax(declaration, " or ".join(f"({kind} ...)" for kind in lists))
        lists[head_name(declaration)] += operands(declaration)
    return {str(kind): items for kind, items in lists.items()}


def _files(folder: str, suffix: str) -> list[str]:
    found = []
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.name.endswith(suffix) and not entry.name.startswith("."):
            found.append(entry.path)
        elif entry.name != "__pycache__" and entry.is_dir():
            found += _files(entry.path, suffix)
    return found


def _digest(value: Any) -> str:
    return blake2b(marshal.dumps(value, 2), digest_size=16).hexdigest()


def _relative_parts(path: str, root: str) -> list[str]:
    return os.path.splitext(path[len(root) + 1 :])[0].split(os.sep)


def _build(
    sources: list[str], modules: list[str], compiler: list[str], declared: Declared
) -> dict[str, Any]:
    primitives = {}
    for path in modules:
        module = ".".join(_relative_parts(path, cache.ROOT)).removesuffix(".__init__")
        import_module(module)
        for name, entry in declared.get(module, {}).items():
            primitives[name] = (module, entry.public, entry.tail)

    texts = {"/".join(_relative_parts(path, PRELUDE)): read_source(path) for path in sources}
    imports, exports, state, public, fillers = {}, {}, {}, {}, {}
    for library, text in texts.items():
        lists = _header(library, text)
        kinds = {
            name: "procedure" if bracket else "variable"
            for bracket, name in _DEFINITION.findall(text)
        }
        names = [str(name) for name in lists["export"] + lists["public"]]
        exports[library] = {name: kinds.get(name, "") for name in names}
        imports[library] = [_imported_library(each) or "" for each in lists["import"]]
        state[library] = [str(name) for name in lists["state"]]
        public.update({str(name): library for name in lists["public"]})
        fillers.update({str(name): library for name in lists["fills"]})

    shared = _digest(
        [
            [read_source(path) for path in compiler],
            sorted((name, row[2]) for name, row in primitives.items()),
            [text for library, text in texts.items() if library.startswith(BASE)],
        ]
    )
    keys: dict[str, str] = {}

    def key_of(name: str) -> str:
        """Of a library or a folder."""
        if name not in keys:
            keys[name] = ""  # an import cycle is reported when the library is read
            inputs = imports[name] if name in texts else libraries_in(name, texts)
            keys[name] = _digest([shared, texts.get(name), [key_of(each) for each in inputs]])
        return keys[name]

    libraries = {name: (key_of(name), exports[name], state[name]) for name in texts}
    return {"primitives": primitives, "libraries": libraries, "public": public, "fillers": fillers}


def _header(library: str, text: str) -> dict[str, list[Any]]:
    with suppress(LispError):  # positions take a third of the time, and only an error needs them
        return header_lists(Reader(text, None).read())
    reader = Reader(text, library_path(library))
    try:
        return header_lists(reader.read())
    except LispError as error:
        error.position = error.position or reader.position
        raise


def _imported_library(import_set: Any) -> str | None:
    while len(items := parts(import_set, import_set, 1)) > 1 and type(items[1]) is Pair:
        import_set = items[1]
    return prelude_name(import_set)
