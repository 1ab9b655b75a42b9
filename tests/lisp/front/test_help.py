import io

import pytest

from lisp._front.help.entries import built_in_entry
from lisp._front.help.reference import _ALGEBRA, topic_of
from lisp._host.names import built_in_names
from lisp._host.system import System

MACHINE = System()
ENTRIES = [built_in_entry(MACHINE, name) for name in sorted(built_in_names(MACHINE))]


def test_every_name_has_a_signature_and_a_sentence():
    assert [each.name for each in ENTRIES if each.name not in each.signature] == []
    assert [each.name for each in ENTRIES if not each.description.endswith((".", ":", "?"))] == []


def test_every_algebra_name_has_an_example():
    algebra = [each for each in ENTRIES if topic_of(MACHINE, each.name) in _ALGEBRA]
    assert "integrate" in [each.name for each in algebra]
    assert [each.name for each in algebra if not each.examples] == []


@pytest.mark.parametrize("entry", [each for each in ENTRIES if each.examples], ids=lambda e: e.name)
def test_examples(lisp, entry, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.stdin", io.StringIO())
    for form, value in entry.examples:
        if value:
            assert lisp(form) == value
        else:
            assert lisp.output(form).strip() or list(tmp_path.iterdir())


def test_help(fresh, folder):
    assert "(apropos" in fresh.output("(help)")
    assert fresh.output("(help 'diff)").startswith("(diff e x [n] [y ...])\n")
    assert fresh.output("(help diff)") == fresh.output("(help 'DIFF)")
    fresh(f'(load "{folder / "fac.lisp"}")')
    assert fresh.output("(help 'sum-to)") == "(sum-to n total)\n  Add the integers from 1 to N.\n"
    assert fresh.error("(help 'no-such-thing)") == "help: nothing is named no-such-thing"


def test_apropos_lists_names_before_descriptions(lisp):
    lines = lisp.output('(apropos "promise")').splitlines()
    assert lines[0].startswith("(make-promise")
    assert any(line.startswith("(force") for line in lines)


def test_source(lisp):
    assert "(define (diff " in lisp.output("(source 'diff)")
    assert "(define (differentiate " in lisp.output("(source 'differentiate)")
    assert "primitive" in lisp.output("(source 'car)")
    assert "no definition" in lisp.error("(source 'no-such-thing)")


def test_time_gives_the_value(lisp):
    assert lisp("(time (* 6 7))") == "42"
    assert lisp.output("(time 1)").endswith(" ms\n")
