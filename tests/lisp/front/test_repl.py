"""The real command, on a pseudo-terminal."""

import os
import re
import sys
from pathlib import Path

import pexpect
import psutil
import pytest

from lisp._front.repl.context import indentation, is_complete, open_calls

ROOT = Path(__file__).parents[3]
UP, LEFT, CONTROL_R = "\x1b[A", "\x1b[D", "\x12"
SPIN = "(define n 0) (define (spin) (if (< n 0) 'done (begin (set! n (+ n 1)) (spin))))"


class Terminal:
    def __init__(self, folder, **env):
        self.is_dumb = env.get("TERM") == "dumb"
        env = {
            **{name: value for name, value in os.environ.items() if name != "NO_COLOR"},
            "PYTHONPATH": str(ROOT),
            "TERM": "xterm",
            "CALCULISP_HISTORY": str(folder / "history"),
            **env,
        }
        self.child = pexpect.spawn(
            sys.executable, ["-m", "lisp"], cwd=folder, env=env, encoding="utf-8", timeout=60
        )
        self.child.delaybeforesend = None
        self.see("Ctrl-D leaves")
        self.wait_for_prompt()

    def see(self, text):
        self.child.expect_exact(text)
        return self.child.before

    def wait_for_prompt(self):
        if self.is_dumb:
            return self.see("> ")
        before = self.see("\x1b[6n")  # the editor asks where the cursor is
        self.child.send("\x1b[1;1R")
        self.see(">")
        return before

    def enter(self, keys):
        """Type, press Enter, and give what is shown until the next prompt."""
        self.child.send(keys + "\r")
        return self.wait_for_prompt()

    def interrupt(self, choice):
        self.child.sendintr()
        self.see("(q)uit, (t)op level, (c)ontinue or (d)ebug? ")
        self.child.sendline(choice)

    def start(self, form):
        self.child.send(f'(begin (write-line (string-upcase "started")) {form})\r')
        self.see("STARTED")

    def debug(self, line):
        self.child.sendline(line)
        return self.see("(debug) ")


@pytest.fixture
def start(folder):
    terminals = []

    def start(**env):
        terminals.append(Terminal(folder, **env))
        return terminals[-1]

    yield start
    for terminal in terminals:
        terminal.child.close(force=True)


@pytest.fixture
def terminal(start):
    return start()


def test_a_form_is_submitted_when_it_balances(terminal):
    assert "$1 = 42" in terminal.enter("(* 6\r7)")
    assert "$2 = 43" in terminal.enter("(+ $1 1)")


def test_editing(terminal):
    assert "$1 = 123" in terminal.enter(f"(+ 1 23){LEFT * 4}00")


def test_an_error_keeps_the_definitions(terminal):
    terminal.enter("(define a 5)")
    assert "car: expected a pair, got 5" in terminal.enter("(car a)")
    assert "$1 = 25" in terminal.enter("(* a a)")


def test_what_is_not_lisp_gets_a_hint_alone(terminal):
    shown = terminal.enter("x^2 + 1")
    assert "goes in a string" in shown
    assert "error" not in shown
    assert "type (exit)" in terminal.enter("exit")


def test_runaway_recursion_ends_early_and_more_depth_can_be_allowed(terminal):
    terminal.enter("(define (down n) (if (= n 0) 0 (+ 1 (down (- n 1)))))")
    assert "(recursion-limit 4500000)" in terminal.enter("(down -1)")
    terminal.enter("(recursion-limit 4500000)")
    assert "= 300000" in terminal.enter("(down 300000)")


def test_completion_of_live_names_and_files(terminal):
    terminal.enter("(define my-long-name 77)")
    terminal.child.send("(+ my-lo\t")
    terminal.see("-name")
    assert "$1 = 77" in terminal.enter(")")
    terminal.child.send('(load "fa\t')
    terminal.see(".lisp")
    assert "$2 = 24" in terminal.enter('") (factorial 4)')


def test_the_signature_of_the_open_call_is_shown(terminal):
    terminal.child.send("(call-with-values ")
    assert terminal.see("producer")


def test_pasting_many_forms(terminal):
    shown = terminal.enter("\x1b[200~(define (f x)\n  (* x 2))\n(f 1)\n(f 2)\x1b[201~")
    assert re.findall(r"\$\d = \d", shown) == ["$1 = 2", "$2 = 4"]


def test_history_persists_and_is_searched(start):
    first = start()
    first.enter("(* 111 3)")
    first.enter("(+ 1 1)")
    second = start()
    second.child.send(CONTROL_R + "111")
    second.see("3")
    second.child.send("\r")
    assert "$1 = 333" in second.enter("")


@pytest.mark.parametrize("damage", ["bytes", "folder"])
def test_a_useless_history_file_does_not_stop_the_repl(start, folder, damage):
    if damage == "bytes":
        (folder / "history").write_bytes(b"\xff\xfe+\x00\x80\n+(")
    else:
        (folder / "history").mkdir()
    assert "$1 = 3" in start().enter("(+ 1 2)")


def test_notations(terminal):
    assert "$1 = 3*x^2" in terminal.enter("(display-as 'infix) (diff '(expt x 3) 'x)")
    assert "$2 = (a b)" in terminal.enter("'(a b)")
    assert "$3 = (-oo, 1) U [2, 3]" in terminal.enter("'((open -inf.0 1) (closed 2 3))")
    assert "$4 = (open door)" in terminal.enter("'(open door)")
    assert re.search("[─-]{3}", terminal.enter("(display-as 'pretty) '(/ 1 (+ x 1))"))


def test_a_huge_result_is_abbreviated(terminal):
    shown = terminal.enter("(iota 3000)")
    assert "2999" not in shown
    assert "(write $1)" in shown
    assert "2999" in terminal.enter("(write $1)")


def test_no_color(start):
    colour = re.compile(r"\x1b\[[\d;]*\b(3[0-8]|9[0-7])\b[\d;]*m")
    assert colour.search(start().enter('(if 1 "a")'))
    assert not colour.search(start(NO_COLOR="1").enter('(if 1 "a")'))


def test_a_dumb_terminal(start):
    shown = start(TERM="dumb").enter("(+ 1\r2)")
    assert "$1 = 3" in shown
    assert "\x1b" not in shown


def test_long_work_shows_a_sign_of_life_and_top_level_keeps_definitions(terminal):
    terminal.enter(SPIN)
    terminal.start("(spin)")
    terminal.see("working for")
    terminal.interrupt("t")
    terminal.wait_for_prompt()
    assert "$1 = #t" in terminal.enter("(> n 0)")


def test_continue_really_resumes(terminal, folder):
    terminal.start("""(let wait () (if (file-exists? "go") (* 6 7) (wait)))""")
    terminal.interrupt("c")
    (folder / "go").touch()
    assert "$1 = 42" in terminal.wait_for_prompt()


def test_quit_from_the_menu(terminal):
    terminal.enter(SPIN)
    terminal.start("(spin)")
    terminal.interrupt("q")
    terminal.child.expect(pexpect.EOF)
    assert terminal.child.wait() == 130


def test_debug_from_the_menu(terminal):
    terminal.enter(SPIN)
    terminal.start("(spin)")
    terminal.see("working for")
    terminal.interrupt("d")
    assert "stopped in spin" in terminal.see("(debug) ")
    terminal.debug("print (set! n -5)")
    terminal.child.sendline("cont")
    assert "$1 = done" in terminal.wait_for_prompt()


def test_the_factorial_walk_through(terminal):
    terminal.child.send('(load "fac.lisp") (debug)\r')
    terminal.see("(debug) ")
    assert "(define (factorial n)" in terminal.debug("list factorial")
    assert "(1) stop at fac.lisp:4" in terminal.debug("stop at 4")
    terminal.child.sendline("quit")
    terminal.wait_for_prompt()
    terminal.child.send("(factorial 6)\r")
    assert "stopped in factorial at fac.lisp:4" in terminal.see("(debug) ")
    assert "6" in terminal.debug("print n")
    assert "stopped in factorial at fac.lisp:2" in terminal.debug("step")
    assert terminal.debug("where").count("factorial at") == 2
    assert "5" in terminal.debug("print n")
    terminal.debug("delete 1")
    terminal.child.sendline("cont")
    assert "$1 = 720" in terminal.wait_for_prompt()


def test_parallel_work_shows_progress_and_an_interrupt_ends_its_processes(terminal):
    terminal.start("(parallel-map (lambda (n) (let loop () (if (= n 1) n (loop)))) '(1 2 3))")
    terminal.see("] 1/3")
    workers = psutil.Process(terminal.child.pid).children()
    terminal.interrupt("t")
    terminal.wait_for_prompt()
    assert workers
    assert not any(worker.is_running() for worker in workers)
    assert "$1 = (-1)" in terminal.enter("(parallel-map - '(1))")


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("(define (f x)", 2),
        ("(if (< a b)", 4),
        ("(let ((a 1)", 6),
        ("(define (f)\n  (list '(a)", 8),
        ('(f ")" ; (', 3),
        ("(f #\\(", 3),
        ("(a) (b)", 0),
    ],
)
def test_indentation(text, column):
    assert indentation(text) == column


def test_strings_and_comments_do_not_count_as_brackets():
    assert is_complete('(a "(" #\\( ; (\n)')
    assert not is_complete('(a ")"')
    assert open_calls('(f (g 1) (h "(i ') == ["h", "f"]
