"""Prelude libraries: laziness, the cache, and interrupts."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lisp._core.loader.prelude import PreludeLibrary
from lisp._host.system import System

ROOT = Path(__file__).parents[3]
PROGRAM = "(filter odd? (iota 4))"


def test_only_what_is_used_is_loaded(command):
    command("-e", "0")  # making the index imports every primitive
    result = command("-e", "(diff '(sin x) 'x)", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert result.stdout == "(cos x)\n"
    imported = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert "lisp._core.loader.machine" in imported
    assert not imported & {"algebra", "mpmath", "prompt_toolkit", "cloudpickle", "sympy"}


def test_a_damaged_cache_only_costs_time(command, tmp_path):
    env = {"CALCULISP_CACHE": str(tmp_path)}
    assert command("-e", PROGRAM, env=env).stdout == "(1 3)\n"
    files = list(tmp_path.rglob("*.cache"))
    assert len(files) > 1
    for file in files:
        data = file.read_bytes()
        file.write_bytes(data[: len(data) // 2] + b"\0" + data[len(data) // 2 + 1 : -3])
    assert command("-e", PROGRAM, env=env).stdout == "(1 3)\n"


def test_a_cache_that_cannot_be_written_only_costs_time(command, tmp_path):
    (tmp_path / "file").write_text("")
    result = command("-e", PROGRAM, env={"CALCULISP_CACHE": str(tmp_path / "file" / "cache")})
    assert (result.stdout, result.stderr) == ("(1 3)\n", "")


def test_editing_a_macro_recompiles_the_libraries_that_import_it(tmp_path):
    for folder in ("algebra", "lisp", "prelude"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    macro = "(define-library (calculisp macro) (export m)) (define-macro (m) {})"
    (tmp_path / "prelude/mine.lisp").write_text(
        "(define-library (calculisp mine) (import (calculisp macro)) (public mine))\n"
        "(define (mine) (m))"
    )
    for value in ("1", "22"):
        (tmp_path / "prelude/macro.lisp").write_text(macro.format(value))
        result = subprocess.run(
            [sys.executable, "-m", "lisp", "-e", "(mine)"],
            cwd=tmp_path,
            env={**os.environ, "CALCULISP_CACHE": str(tmp_path / "cache")},
            capture_output=True,
            text=True,
        )
        assert result.stdout == f"{value}\n", result.stderr


@pytest.mark.parametrize("after", [1, 10, 40, 120])
def test_an_interrupt_while_libraries_load_leaves_them_sound(fresh, monkeypatch, after):
    run_unit, count = System.run_unit, iter(range(10**6))

    def interrupted(machine, unit):
        if next(count) == after:
            raise KeyboardInterrupt
        return run_unit(machine, unit)

    monkeypatch.setattr(System, "run_unit", interrupted)
    with pytest.raises(KeyboardInterrupt):
        fresh("(diff '(sin (* 2 x)) 'x)")
    assert fresh("(diff '(sin (* 2 x)) 'x)") == "(* 2 (cos (* 2 x)))"


def test_a_library_is_found_beside_the_program(command, tmp_path):
    (tmp_path / "shapes").mkdir()
    (tmp_path / "shapes/area.sld").write_text(
        "(define-library (shapes area) (export (rename a area)) (import (scheme base))"
        " (begin (define (a r) (* 3 r r))))"
    )
    (tmp_path / "main.scm").write_text("(import (prefix (shapes area) s:)) (display (s:area 2))")
    assert command(tmp_path / "main.scm").stdout == "12"


def test_a_warm_cache_leaves_nothing_to_compile(lisp, fresh, monkeypatch):
    program = "(diff '(sqrt (* x (sin x))) 'x)"
    expected = lisp(program)
    monkeypatch.delattr(PreludeLibrary, "trees")
    assert fresh(program) == expected


def test_cycles_are_freed_between_forms(command, tmp_path):
    (tmp_path / "probe.py").write_text(
        "import gc\nfrom lisp import primitive\n\n"
        '@primitive("young-objects")\ndef count() -> int:\n    return gc.get_count()[0]\n'
    )
    litter = "(do ((i 0 (+ i 1))) ((= i 50000) (young-objects)) (circular-list i))"
    shown = command(input=f'(load "{tmp_path / "probe.py"}") {litter} (young-objects)')
    before, after = map(int, shown.stdout.split())
    assert before > 50_000 and after < 10_000
