"""`algebra` stands alone, and the examples in its docstrings run."""

import ast
import doctest
import importlib
import subprocess
import sys
from pathlib import Path

import pytest

import algebra

ROOT = Path(algebra.__file__).parent.parent
SOURCES = sorted((ROOT / "algebra").rglob("*.py"))


def test_it_imports_only_itself_gmpy2_flint_and_the_standard_library():
    imported = set()
    for path in SOURCES:
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                imported.update(alias.name.split(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.split(".")[0])
    assert imported - sys.stdlib_module_names == {"algebra", "gmpy2", "flint"}


def test_small_problems_load_neither_lisp_nor_flint(monkeypatch):
    monkeypatch.delenv("CALCULISP_FLINT")
    program = (
        "import sys, algebra; algebra.factor(algebra.Poly.variable('x') ** 4 + 4);"
        " print({'lisp', 'flint'} & set(sys.modules))"
    )
    run = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert run.stdout == "set()\n"


@pytest.mark.parametrize(
    "name",
    [
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for path in SOURCES
        if ">>>" in path.read_text()
    ],
)
def test_docstring_examples(name):
    failed, attempted = doctest.testmod(importlib.import_module(name))
    assert attempted
    assert not failed
