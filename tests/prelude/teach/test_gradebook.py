import csv
from pathlib import Path

import pytest

QUESTIONS = """'((diff "x^2" x) (diff "cos(3t)" t))"""
EXAMPLE = Path(__file__).parents[3] / "examples" / "mark-class.lisp"


@pytest.fixture
def mark(lisp, tmp_path):
    """The students' lines and the questions' lines of the gradebook for a file with this text."""

    def run(text, questions=QUESTIONS, encoding="utf-8", separator=","):
        (tmp_path / "in.csv").write_bytes(text.encode(encoding))
        lisp(f'(mark-responses {questions} "{tmp_path}/in.csv" "{tmp_path}/out.csv")')
        with open(tmp_path / "out.csv", encoding="utf-8-sig", newline="") as file:
            rows = list(csv.reader(file, delimiter=separator))
        gap = rows.index([])
        return [[dict(zip(t[0], row)) for row in t[1:]] for t in (rows[:gap], rows[gap + 1 :])]

    return run


def marks(students):
    return [[cell for key, cell in line.items() if key.endswith(" mark")] for line in students]


@pytest.mark.parametrize(
    "text",
    [
        "Student,Q1,Q2\nAnn,2x,-3 sin 3t\nBen,x,\n",
        "Who,Q1,Q2\nAnn,2x,-3 sin 3t\nBen,x,\n",
        "Q1,Q2\n2x,-3 sin 3t\nx,\n",
        "Student,Question,Answer\nAnn,1,2x\nAnn,2,-3 sin 3t\nBen,1,x\nBen,7,x\n",
        "Week 3,,\n,,\nName,Question 2,Question 1\nAnn,-3 sin 3t,2x\n\nBen,,x\n",
        "Student,Question,Answer\nZoë A,2.0,-3 sin 3t\nBen,Q1,x\nzoe\u0308\xa0a,１,2x\n",
        "Answer,Function,Student\n2x,x^2,Ann\n-3 sin 3t,cos(3t),Ann\nx,x^2,Ben\n",
        "Zeitstempel,Score,E-Mail-Adresse,Differentiate x²,The rate?,The rate? [Score]\n"
        "2026/01/05 10:02:11,0 / 2,a@x.org,2x,'-3 sin 3t,--\n"
        "2026/01/05 10:03:40,0 / 2,b@x.org,x,,--\n",
        "ID,Start time,Email,Total points,What is your name?,Slope,Points - Slope,Rate\n"
        "1,1/5/26 10:02:11,anonymous,0,Ann,2x,0,-3 sin 3t\n"
        "2,1/5/26 10:03:40,anonymous,0,Ben,x,0,\n",
        'Last name,First name,Email address,State,Started on,"Grade/10.00",Question 1,Response 1,'
        "Right answer 1,Question 2,Response 2,Right answer 2\n"
        "A,Ann,a@x.org,Finished,5 January 2026 10:02 AM,-,Find it,2x,2x,Find it,-3 sin 3t,?\n"
        "B,Ben,b@x.org,Finished,5 January 2026 10:03 AM,-,Find it,x,2x,Find it,-,?\n",
    ],
)
def test_layouts(mark, text):
    students, _ = mark(text)
    assert marks(students) == [["correct", "correct"], ["incorrect", "missing"]]
    assert [line["Total"] for line in students] == ["2", "0"]


def test_semicolons_decimal_commas_and_utf16(mark):
    text = "Student;Q1\r\nZoë;0,5x\r\n"
    students, _ = mark(text, """'((diff "x^2/4" x))""", "utf-16", ";")
    assert (students[0]["Student"], students[0]["Q1 mark"]) == ("Zoë", "correct")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ('Ben,"2x,0', "never closed"),
        ("Ben,2x,1,5", "more cells"),
        ("Ben,02-Jan,0", "date"),
        ("Ben,1/2/2026,0", "date"),
        ("Ben,#NAME?,0", "formula"),
    ],
)
@pytest.mark.parametrize("later", ["-3 sin 3t", '"-3 sin 3t"'])
def test_a_damaged_row_is_named_and_costs_no_other(mark, capsys, row, cause, later):
    students, _ = mark(f"Student,Q1,Q2\nAnn,2x,0\n{row}\nCy,2x,{later}\nDi,2x,0\n")
    assert [line["Q1 mark"] for line in students] == ["correct", "unreadable", "correct", "correct"]
    assert "Row 3" in students[1]["Q1 feedback"] and cause in students[1]["Q1 feedback"]
    assert "row 3: " in capsys.readouterr().err


def test_two_stray_quotes_are_not_one_cell_but_a_real_line_break_is(lisp, tmp_path):
    (tmp_path / "t.csv").write_text('a,b\nAnn,"2x\nBen,x\nCy,x"\nDi,"x\n+ x"\n')
    assert lisp(f'(map car (read-csv "{tmp_path}/t.csv"))') == '("a" "Ann" "Ben" "Cy" "Di")'


def test_the_example_survives_damaged_rows(command, tmp_path):
    rows = ["Student,Function,Answer", 'A,x^2,"2x', "B,x^2,2x,5", "C,x/2,02-Jan", "D,x^2,2x"]
    (tmp_path / "t.csv").write_text("\n".join(rows))
    result = command(EXAMPLE, tmp_path / "t.csv")
    assert result.stdout.count("unreadable") == 3 and "1 of 4 correct" in result.stdout
    assert "row 2" in result.stderr and "row 3" in result.stdout and "date" in result.stdout


def test_no_answer_is_run_or_spoils_another(mark, tmp_path):
    answers = [f'(delete-file ""{tmp_path}/in.csv"")', "9^9^9^9", "(" * 900, "x+" * 5000, "=1+1"]
    answers += [
        "(x + 1)^100000 - (1 + x)^99999 (x + 1) + 2x",
        "root_of(y^500 - y - 1, y, 1)",
        "f(" * 40 + "x" + ")" * 40,
        "sin(10^(10^4) x)",
    ]
    answers += ["@x", "+2x", "-x"]
    text = "Student,Q1\n" + "".join(f'={k},"{answer}"\n' for k, answer in enumerate(answers))
    students, _ = mark(text, """'((diff "x^2" x))""")
    assert (tmp_path / "in.csv").exists() and len(students) == len(answers)
    assert marks(students)[-2:] == [["correct"], ["incorrect"]]
    assert max(len(line["Q1 feedback"]) for line in students) < 2000
    assert not [cell for line in students for cell in line.values() if cell[:1] in tuple("=+-@")]


def test_the_commonest_mistakes_come_first(mark):
    answers = ["3 sin 3t", "-sin 3t", "-sin(3t)", "-sin 3t", "-3 sin 3t", "t("]
    _, questions = mark("Student,Q1,Q2\n" + "".join(f"{k},2x,{a}\n" for k, a in enumerate(answers)))
    assert list(questions[1].values())[2:] == [
        *["1", "4", "1"],
        *["chain (3), as in -sin 3t", "table (1), as in 3 sin 3t"],
    ]


def test_headings_options_and_second_attempts(mark):
    questions = """'(("1b" (integrate "2x" x) plus-c) ("1a" (diff "x^2" x)))"""
    students, _ = mark("Name,1a,1b\nAnn,2x,x^2\nAnn,2x,x^2 + C\n", questions)
    assert marks(students) == [["incorrect", "correct"], ["correct", "correct"]]


def test_a_variant_for_each_student(mark):
    questions = "(lambda (name) `((diff (expt x ,(string-length name)) x)))"
    students, _ = mark("Student,Q1\nAnn,3x^2\nBo,3x^2\n", questions)
    assert marks(students) == [["correct"], ["incorrect"]]


def test_a_large_class_goes_to_workers_with_the_assumptions(command, tmp_path):
    (tmp_path / "in.csv").write_text("Student,Q1\n" + "".join(f"s{k},{k}\n" for k in range(70)))
    call = """(mark-responses '((diff "|x|" x)) "in.csv" "out.csv")"""
    command("-e", f"""(use-workers 1) (assuming '("x > 0") {call})""", cwd=tmp_path)
    text = (tmp_path / "out.csv").read_text("utf-8")
    assert text.count('"correct"') == 1 and '"s1",1,0' in text


@pytest.mark.parametrize(
    ("text", "output", "message"),
    [
        ("Ann,2x,0\nBen,x,0\n", "out.csv", "row of headings"),
        ("Student,Mood,First,Second\nAnn,fine,2x,0\n", "out.csv", '"Mood"'),
        ("Surname,Q. 1 /1.00,Q. 2 /1.00\nAnn,1.00,0.00\n", "out.csv", "answers under"),
        ("Student,Q1,Q2\n", "out.csv", "no answers"),
        ("Student,Q1,Q2\nAnn,2x,0\n", "./in.csv", "overwrite"),
    ],
)
def test_what_is_not_plain_is_refused(lisp, tmp_path, text, output, message):
    (tmp_path / "in.csv").write_text(text)
    call = f'(mark-responses {QUESTIONS} "{tmp_path}/in.csv" "{tmp_path}/{output}")'
    assert message in lisp.error(call)
    assert [path.read_text() for path in tmp_path.iterdir()] == [text]
