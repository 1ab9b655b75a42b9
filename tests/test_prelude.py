import pytest

from tests.prelude_lint import Prelude


@pytest.fixture(scope="module")
def prelude():
    return Prelude()


def test_every_library_expands(prelude):
    assert prelude.faults == []
    assert "calculus/diff" in prelude.trees


@pytest.mark.parametrize(
    "check",
    [
        "unbound_names",
        "undefined_exports",
        "clashing_imports",
        "wrong_argument_counts",
        "unused_definitions",
        "names_defined_twice",
    ],
)
def test_nothing_is_found(prelude, check):
    assert getattr(prelude, check)() == []
