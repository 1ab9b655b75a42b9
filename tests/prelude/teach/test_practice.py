import os
import re
import sys
from collections import Counter

import pytest

RULES = [
    *["power", "constant-multiple", "sum", "table"],
    *["exponential", "product", "quotient", "chain"],
]


def session(lisp, replies, options="'(count 2)"):
    """What `practice` prints, then its result, when given these lines."""
    text = "".join(reply + "\\n" for reply in replies)
    return lisp.output(
        f'(parameterize ((current-input-port (open-input-string "{text}")))'
        f"  (write (practice {options})))"
    )


@pytest.fixture(scope="module")
def answers(lisp):
    problems = "(practice-problems '(count 2))"
    return [lisp.value(f"(infix (diff (list-ref {problems} {n}) 'x))").text for n in range(2)]


def test_right_answers_score(lisp, answers):
    assert session(lisp, [answers[0], "y' = " + answers[1]]).endswith("(2 2)")


def test_an_unreadable_answer_asks_again_and_keeps_the_score(lisp, answers):
    unreadable = ["2x +", "", "1/0", "t^2", "foo(x)", "d/dx x", "(* 2"]
    text = session(lisp, [answers[0], *unreadable, answers[1]])
    assert text.count("that does not count") == 6 and text.endswith("(2 2)")


def test_an_undecided_answer_costs_nothing(lisp, answers):
    text = session(lisp, [answers[0] + " + tanh(10^6) - 1", *answers])
    assert "cannot prove" in text and text.endswith("(2 2)")


def test_a_hint_comes_first_and_then_the_steps(lisp, answers):
    text = session(lisp, ["777", answers[0], "777", "777"])
    first, second = text.split("Problem 2")
    assert "Not right" in first and "Answer:" not in first
    assert second.count("Not right") == 2 and "Answer:" in second
    assert text.endswith("(1 2)")


def test_commands(lisp):
    assert "Chain rule" in session(lisp, ["hint", "quit"], "'chain")
    assert session(lisp, ["skip", "steps"]).endswith("(0 2)")
    assert session(lisp, ["skip"]).endswith("(0 1)")


def test_practice_reads_piped_input_after_its_own_form(command, answers):
    result = command(input="(practice '(count 2))\n" + "\n".join(answers) + "\n(+ 1 2)\n")
    assert result.stdout.endswith("(2 2)\n3\n")


def test_the_seed_decides_the_problems(lisp, fresh):
    assert lisp("(practice-problems '(seed 4))") == fresh("(practice-problems '(seed 4))")
    assert lisp("(practice-problems '(seed 4))") != lisp("(practice-problems '(seed 5))")


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("level", [1, 2, 3])
def test_problems_call_for_their_rule(lisp, rule, level):
    kin = {
        "power": "power root",
        "constant-multiple": "constant-multiple negation",
        "sum": "sum difference",
        "table": "table exponential root",
        "exponential": "exponential chain general-power",
    }.get(rule, rule)
    check = f"""(remove (lambda (e) (any (lambda (step) (memq (step-rule step) '({kin})))
                                         (diff-steps e 'x)))
                        (practice-problems '{rule} {level} '(count 12)))"""
    assert lisp(check) == "()"


@pytest.mark.parametrize(
    ("options", "message"),
    [("'calculus", "one of the rules"), ("'(level 4)", "from 1 to 3"), ('"x"', "(seed n)")],
)
def test_bad_options(lisp, options, message):
    assert message in lisp.error(f"(practice {options})")


def test_a_latex_worksheet(lisp, tmp_path):
    path = tmp_path / "sheet.tex"
    lisp(f"""(worksheet "{path}" 'quotient '(count 3) '(title "50% of \\\\input{{x}} & more"))""")
    text = path.read_text()
    assert text.startswith(r"\documentclass") and text.endswith("\\end{document}\n")
    assert r"\section*{50\% of \textbackslash{}input\{x\} \& more}" in text
    assert text.count("Quotient rule") == text.count("Answer:") == 3
    assert text.isascii() and text.count("{") == text.count("}")
    assert re.findall(r"\\begin\{(aligned)", text) == re.findall(r"\\end\{(aligned)", text)


def test_a_markdown_worksheet_of_ones_own_problems(lisp, tmp_path):
    path = tmp_path / "sheet.md"
    lisp(f"""(worksheet "{path}" '(problems "x^2" (sin x)))""")
    questions, key = path.read_text().split("# Worked answers")
    assert "**2.** $\\sin(x)$" in questions and "\\cos" not in questions and "\\cos(x)" in key


def test_a_failure_leaves_the_old_file_whole(lisp, tmp_path, monkeypatch):
    path = tmp_path / "sheet.md"
    path.write_text("precious")
    assert "division by zero" in lisp.error(f"""(worksheet "{path}" '(problems "x" "1/0"))""")

    def disk_full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "replace", disk_full)
    assert "No space left" in lisp.error(f'(worksheet "{path}" \'(count 1))')
    assert path.read_text() == "precious" and os.listdir(tmp_path) == ["sheet.md"]


def test_a_worksheet_of_any_questions_or_for_a_number_of_students(lisp, tmp_path):
    path = tmp_path / "sheet.md"
    lisp(f"""(worksheet "{path}" '(problems (limit "1/x" x 2)))""")
    assert "\\lim" in path.read_text()
    lisp(f"""(worksheet "{path}" 'power '(count 1) '(students 3))""")
    assert path.read_text().count("Answer") == 3
    assert "(students count)" in lisp.error(f"""(worksheet "{path}" '(students 0))""")


def test_bad_file_names(lisp, tmp_path):
    assert ".html, .tex or .md" in lisp.error(f'(worksheet "{tmp_path}/sheet.doc")')
    assert "cannot write" in lisp.error(f'(worksheet "{tmp_path}/no/sheet.md" \'(count 1))')


def test_a_greek_letter_in_a_title_is_set_as_mathematics(lisp, tmp_path):
    lisp(f"""(worksheet "{tmp_path / "a.tex"}" '(count 1) '(title "About π"))""")
    assert "About $\\pi$" in (tmp_path / "a.tex").read_text()


def test_practice_echoes_and_returns_to_what_went_wrong(lisp):
    options = "'(topic product chain sum) '(count 3) '(level 1)"
    first = lisp.value(f"(infix (car (practice-problems {options})))").text
    text = session(lisp, ["sin 2x cos x", "skip", "skip", "steps"], options)
    assert "Read as: sin(2x) cos(x)" in text
    rule = re.search(r"\(practice '(\w+)\)", text)[1]
    assert f"({rule} " in lisp(f'(map step-rule (diff-steps "{first}" \'x))')
    assert f"{rule.title()} rule" in text.split("Problem 3")[1]


def test_every_topic_is_dealt_evenly_and_accepts_its_own_answers(lisp):
    lisp("(define questions (practice-questions 'all '(count 50) '(seed 2)))")
    commands = Counter(lisp("(map car questions)").strip("()").split())
    derivatives = commands.pop("diff")
    assert "integrate" in commands and max(commands.values()) - min(commands.values()) <= 1
    assert abs(derivatives / 6 - commands["integrate"]) <= 1
    lisp("(import (calculisp teach questions question))")
    refused = """(remove (lambda (call)
                           (let ((question (read-question 'test call)))
                             (or (not (question-kind question))
                                 (equal? (check-answer call (question-answer question))
                                         '(correct)))))
                         questions)"""
    assert lisp(refused) == "()"


def test_a_student_has_a_variant_of_the_same_shapes(lisp):
    def problems(name):
        return lisp(f"""(practice-problems 'sum '(level 2) '(student "{name}"))""")

    assert problems("Ann") == problems(" ann") != problems("Ben")


def test_an_html_worksheet_for_a_class_has_a_key_of_its_own(lisp, tmp_path):
    options = """'integrate 'chain '(count 2) '(title "<b>A & B")"""
    lisp(f"""(worksheet "{tmp_path}/w.html" {options} '(students "Ann" "<i>Ben"))""")
    sheet, key = ((tmp_path / name).read_text("utf-8") for name in ("w.html", "w-key.html"))
    assert "&lt;b&gt;A &amp; B: &lt;i&gt;Ben" in sheet and "<i>" not in sheet + key
    assert "<math" in sheet and "Answers" not in sheet and key.count("Problem 2") == 2
    assert "<script" not in sheet and "src=" not in sheet


def test_practice_has_line_editing_at_a_terminal():
    pexpect = pytest.importorskip("pexpect")
    program = "(practice '(count 1))"
    environment = {**os.environ, "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1"}
    child = pexpect.spawn(
        sys.executable,
        ["-m", "lisp", "-e", program],
        env=environment,
        timeout=120,
        encoding="utf-8",
    )
    child.expect_exact("\x1b[?2004h")  # the editor has taken over
    child.send("+ 7\x01x \r")  # Ctrl-A goes to the start of the line
    child.expect_exact("Read as: x + 7")
    child.close(force=True)


def test_a_seed_keeps_the_problems_that_it_has_always_given(lisp):
    assert lisp("(practice-problems 'chain 'product 'chain '(seed 7) '(count 4))") == (
        "((expt (- (* 4 x) 2) 2) (* x (log x)) (log (+ (expt x 2) 7)) (* (expt x 2) (exp (+ "
        "(expt x 2) 3))))"
    )


def test_no_problem_has_an_idle_zero_or_one(lisp):
    text = lisp("(practice-questions 'convergence 'concave-down-intervals '(count 40))")
    assert not re.search(r"\(expt \(log k\) 1\)|\) 0\)", text)
