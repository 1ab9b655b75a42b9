"""Installed outside the checkout, calculisp runs the tour."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def wheel_of(source):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", source)
    return next((source / "dist").glob("*.whl"))


def git_url_of(source):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "Add"]):
        run("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("packaged", [wheel_of, git_url_of])
def test_the_installed_command_runs_the_tour(packaged, tmp_path):
    source, target = tmp_path / "source", tmp_path / "installed"
    for folder in ("algebra", "lisp", "prelude"):
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("*.pyc"))
    for file in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / file, source)
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    run(sys.executable, "-m", "pip", "install", *offline, "--target", target, packaged(source))
    shutil.rmtree(source)

    env = {"PYTHONPATH": str(target), "CALCULISP_CACHE": str(tmp_path / "cache")}
    shown = run(target / "bin/calculisp", ROOT / "examples/tour.lisp", cwd=tmp_path, env=env)
    assert "=> (- (sin x) (* x (cos x)))" in shown
    assert str(target) in run(
        sys.executable, "-c", "import lisp; print(lisp)", cwd=tmp_path, env=env
    )
