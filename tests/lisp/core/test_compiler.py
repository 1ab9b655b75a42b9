"""What compiling to Python could get wrong."""

import inspect

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

CASES = {
    "closures keep their turn of a loop": (
        "(let loop ((i 0) (fs '())) (if (= i 3) (map (lambda (f) (f)) fs)"
        " (let ((j (* i 10))) (loop (+ i 1) (cons (lambda () j) fs)))))",
        "(20 10 0)",
    ),
    "closures keep their turn of a self call": (
        "(define (collect n fs) (if (= n 0) fs (collect (- n 1) (cons (lambda () n) fs))))"
        " (map (lambda (f) (f)) (collect 3 '()))",
        "(1 2 3)",
    ),
    "loop variables change all at once": (
        "(let loop ((a 1) (b 2) (n 3)) (if (= n 0) (list a b) (loop b a (- n 1))))",
        "(2 1)",
    ),
    "an inner loop continues an outer one": (
        "(+ 0 (let a ((i 0) (s 0)) (if (= i 3) s (let b ((j 0) (s s))"
        " (let c ((k 0) (s s)) (cond ((= j 2) (a (+ i 1) s)) ((= k 2) (b (+ j 1) s))"
        " (else (c (+ k 1) (+ s 1)))))))))",
        "12",
    ),
    "a named let may recur": ("(let f ((n 5)) (if (= n 0) 1 (* n (f (- n 1)))))", "120"),
    "a counter may stop being an integer": (
        "(let loop ((x 1) (n 0)) (if (= n 2) (* x x) (loop (/ x 2) (+ n 1))))",
        "1/16",
    ),
    "so may the argument of a recursion": (
        "(define (f n x) (if (= n 0) x (+ 1 (f (- n 1) (/ x 2)))))"
        " (list (f 2 1) (f 2. 1) (f 1 'y))",
        "(9/4 9/4 (+ (/ y 2) 1))",
    ),
    "and its result": (
        "(define (f n) (if (< n 1) 1/2 (* 2 (f (- n 1))))) (list (f 1) (exact-integer? (f 1)))",
        "(1 #t)",
    ),
    "and a variable that a closure sets": (
        "(let ((n 1)) (define (halve!) (set! n (/ n 2))) (halve!) (exact-integer? (+ n n)))",
        "#t",
    ),
    "a recursion that changes its own name follows the change": (
        "(define (swap!) (set! f (lambda (n) 1/2)))"
        " (define (f n) (swap!) (if (= n 0) 0 (+ (f (- n 1)) (f 0)))) (exact-integer? (f 3))",
        "#t",
    ),
    "a recursion on integers, kept under another name, follows its first name": (
        "(define (f n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2))))) (define g f)"
        " (define before (g 10)) (set! f (lambda (n) 1/2)) (list before (g 10))",
        "(55 1)",
    ),
    "a formula takes any kind of number": (
        "(map (lambda (k) (* 2 (+ k 1))) (list 1 1/2 .5 'a))",
        "(4 3 3.0 (* 2 (+ a 1)))",
    ),
    "a loop that redefines itself passes on its new arguments": (
        "(define (f a b) (set! f list) (f b a)) (f 1 2)",
        "(2 1)",
    ),
    "characters and integers are compared in line": (
        "(map (lambda (x) (case x ((#\\a #\\@) 'char) ((1 1000) 'int) (else 'no)))"
        " (list #\\@ (* 10 100) 1.0 #t 'a))",
        "(char int no no no)",
    ),
    "negative integers": (
        "(let loop ((n -3)) (if (> n 0) (loop 0) (list (abs n) (odd? n) (even? n) (modulo n 2))))",
        "(3 #t #f 1)",
    ),
    "operands go from left to right": (
        "(let ((x 1)) (list x (begin (set! x 2) x) (let ((y x)) (set! x 3) y) x))",
        "(1 2 2 3)",
    ),
    "Python's words are ordinary names": (
        "(define (None True) (let ((type 1) (Pair 2) (bounce 3) (|a#1| 4) (|a@user| 5))"
        " (list True type Pair bounce |a#1| |a@user| (pair? type)))) (None 0)",
        "(0 1 2 3 4 5 #f)",
    ),
    "booleans are not numbers": (
        "(list (eq? 1 #t) (equal? 0 #f) (not 0) (or 0 1))",
        "(#f #f #f 0)",
    ),
    "division rounds as Scheme does": (
        "(map (lambda (a) (list (quotient a 2) (remainder a 2) (modulo a 2))) '(7 -7 7.0))",
        "((3 1 1) (-3 -1 1) (3.0 1.0 1.0))",
    ),
    "optional parameters see earlier ones": (
        "(define (f a (b (* a 2)) . more) (list a b more)) (list (f 1) (f 1 5 6))",
        "((1 2 ()) (1 5 (6)))",
    ),
    "MIT's optional parameters": (
        "(define (f a #!optional b) (if (default-object? b) a b)) (list (f 1) (f 1 2))",
        "(1 2)",
    ),
    "curried definitions": ("(define ((adder a) b) (+ a b)) ((adder 1) 2)", "3"),
    "a memoised procedure is called by itself": (
        "(define calls 0) (define (down n) (if (= n 0) 0 (down (- n 1))))"
        " (set! down (let ((inner down)) (lambda (n) (set! calls (+ calls 1)) (inner n))))"
        " (down 4) calls",
        "5",
    ),
    "a redefined primitive holds throughout its file": (
        "(define (first-of p) (car p)) (define (car p) 'mine) (first-of '(1))",
        "mine",
    ),
    "a procedure may take a macro's name": (
        "(define (check) (assert 5)) (define (assert x) (* x 2)) (check)",
        "10",
    ),
    "a user's names do not reach the prelude": (
        "(define list 0) (define (append . x) 0) (define (add . x) 0)"
        " (cons `(,@'(1) ,2) (diff '(* x x) 'x))",
        "((1 2) * 2 x)",
    ),
    "a macro's definitions stay its own": (
        "(define n 1) (define-syntax counter (syntax-rules () ((_ next)"
        " (begin (define (next) (set! n (+ n 1)) n) (define n 10)))))"
        " (counter tick) (list (tick) n)",
        "(11 1)",
    ),
    "a variable repeats with its own row": (
        "(define-syntax m (syntax-rules () ((_ (k v ...) ...) '(((k v) ...) ...))))"
        " (m (a 1 2) (b 3))",
        "(((a 1) (a 2)) ((b 3)))",
    ),
    "a variable repeats whole in each row": (
        "(define-syntax m (syntax-rules () ((_ (a ...) (b ...)) '((a b ...) ...))))"
        " (m (1 2) (x y))",
        "((1 x y) (2 x y))",
    ),
    "a macro may use what its begin has defined": (
        "(begin (define (twice x) (list 'list x x)) (define-macro (m x) (twice x)) (m 1))",
        "(1 1)",
    ),
    "capitals": ("(DEFUN F (X) (COND ((NULL X) NIL) (ELSE (CADR X)))) (F '(a b))", "b"),
    "a handler runs before the stack unwinds": (
        "(define p (make-parameter 0)) (call/cc (lambda (k) (with-exception-handler"
        " (lambda (e) (k (p))) (lambda () (parameterize ((p 1)) (car 5))))))",
        "1",
    ),
    "a guard that declines lets a handler resume": (
        "(with-exception-handler (lambda (c) 10)"
        " (lambda () (guard (c ((string? c) 0)) (+ 1 (raise-continuable 'oops)))))",
        "11",
    ),
    "an error in a handler goes outwards": (
        "(guard (c (#t (list 'outer c))) (with-exception-handler (lambda (c) (raise 'second))"
        " (lambda () (raise 'first))))",
        "(outer second)",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_case(fresh, name):
    program, expected = CASES[name]
    assert fresh(program) == expected


@pytest.mark.filterwarnings("error")
def test_python_has_nothing_to_warn_of(lisp):
    program = "(list (null? 1) (eq? 1 '()) (if (+ 1 2) 3) (guard (c (#t 0)) (vector-ref 5 0)))"
    assert lisp(program) == "(#f #f 3 0)"


def test_later_definitions_reach_earlier_callers(fresh):
    fresh("(define (f) (square 3))")
    assert fresh("(f)") == "9"
    assert fresh("(define (square x) 'new) (f)") == "new"


@pytest.mark.parametrize(
    ("use", "change"),
    [
        ("(cons 1 2)", "(define (cons a b) 'new)"),
        ("(car '(1))", "(set! car (lambda (p) 'new))"),
        ("(time 1)", "(define (time x) 'new)"),
    ],
)
def test_so_do_those_of_inlined_primitives_and_built_in_macros(command, fresh, use, change):
    assert command(input=f"(define (f) {use})\n{change}\n(f)\n").stdout == "new\n"
    fresh(f"(define (f) {use})")
    assert fresh(f"{change} (f)") == "new"


TAIL_POSITIONS = [
    "(apply next (list n))",
    "(and #t (or #f (when #t (next n))))",
    "(cond (n => next))",
    "(case 1 ((1) (next n)))",
    "(call-with-values (lambda () n) next)",
    "(call/cc (lambda (k) (next n)))",
    "(let-values (((a) n) ((b) n)) (next a))",
    "(guard (c (#t (next n))) (raise 1))",
    "((case-lambda ((a) (next a))) n)",
    "(eval `(next ,n) (interaction-environment))",
]


@pytest.mark.parametrize("form", TAIL_POSITIONS)
def test_tail_calls_leave_no_frames(fresh, form):
    fresh.machine.define("frames", lambda: len(inspect.stack(0)))
    fresh(f"(define (next n) (if (= n 0) (frames) (step (- n 1)))) (define (step n) {form})")
    assert fresh("(next 2)") == fresh("(next 200)")


@pytest.mark.parametrize(
    "form", ["(apply f (list m))", "(car (map f (list m)))", "(force (delay (f m)))"]
)
def test_deep_recursion_stays_off_the_c_stack(command, form):
    program = f"(define (f n) (if (= n 0) 0 (let ((m (- n 1))) (+ 1 {form})))) (f 200000)"
    assert command("-e", program).stdout == "200000\n"


@pytest.mark.parametrize(
    ("opening", "closing", "expected"),
    [("(+ 1 ", ")", "300"), ("(let loop ((i 0)) (if (< i 0) (loop 1) ", "))", "0")],
)
def test_deeply_nested_code(lisp, opening, closing, expected):
    assert lisp(opening * 300 + "0" + closing * 300) == expected


def test_a_long_cond(lisp):
    clauses = " ".join(f"((= n {k}) {k * k})" for k in range(1000))
    assert lisp(f"((lambda (n) (cond {clauses})) 999)") == "998001"


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("(define (f a b) a) (f 1)", "f: expected 2 arguments, got 1"),
        ("(define (f a (b 1)) a) (list (f 1 2 3))", "f: expected 1 to 2 arguments, got 3"),
        ("(map (lambda (a b) a) '(1))", "lambda: expected 2 arguments, got 1"),
        ("(car)", "car: expected 1 argument, got 0"),
        ("(let ((x 5)) (+ 1 (x 1)))", "not a procedure: 5"),
        ("(list ('(a) 1))", "not a procedure: (a)"),
        ("(let ((v (make-vector 2))) (vector-set! v 2 0))", "vector-set!"),
        ("(let ((v (make-vector 2))) (vector-set! v -1 0))", "vector-set!"),
        ("(char=? #\\a 1)", "char=?: expected a character, got 1"),
        ('(string-ref "ab" -1)', "string-ref"),
        ('(string-ref "ab" 2)', "string-ref"),
        ("(cadr '(1))", "cadr: expected a pair to take the car of, got ()"),
        ("(letrec ((a b) (b 1)) a)", "b is used before its definition has run"),
        ("(set! nowhere 1)", "unbound variable: nowhere"),
        ("(lambda (x x) x)", "a name is bound twice: x"),
        ("(list if)", "if is syntax, not a value"),
        ("(if 1 (define x 1))", "define is not allowed here: (define x 1)"),
        ("(define k #f) (let/ec c (set! k c)) (k 1)", "after its call/cc returned"),
        ("(define-syntax m (syntax-rules () ((_) (m)))) (m)", "a macro expands without end"),
        ("(define-syntax m (syntax-rules () ((_) (list (m))))) (m)", "nested more than"),
        ("#0=(list . #0#)", "bad syntax"),
        (
            "(define-syntax m (syntax-rules () ((_ (a ...) (b ...)) '((a b) ...)))) (m (1) (1 2))",
            "lists of different lengths",
        ),
        (
            "(define-library (l) (export v) (begin (define v 1))) (import (l)) (set! v 2)",
            "imported",
        ),
    ],
)
def test_errors(fresh, program, message):
    assert message in fresh.error(program)


# Random programs, against a direct evaluator.

NAMES = st.sampled_from("abc")
PROGRAMS = st.recursive(
    st.integers(-3, 3) | NAMES,
    lambda e: st.one_of(
        st.tuples(st.sampled_from(["+", "-", "*", "begin"]), e, e),
        st.tuples(st.sampled_from(["if<", "if-or"]), e, e, e),
        st.tuples(st.just("set!"), NAMES, e),
        st.tuples(st.sampled_from(["let", "call", "sum"]), NAMES, e, e),
    ),
    max_leaves=14,
)
SHAPES = {
    "if<": "(if (< {0} 1) {1} {2})",
    "if-or": "(or (and (< {0} 1) {1}) {2})",
    "set!": "(begin (set! {0} {1}) {0})",
    "let": "(let (({0} {1})) {2})",
    "call": "(apply (lambda ({0}) {2}) (list {1}))",
    "sum": "(let loop ((n 0) (s 0) ({0} {1})) (if (= n 2) s (loop (+ n 1) (+ s {2}) {0})))",
}


def text(e):
    if not isinstance(e, tuple):
        return str(e)
    return SHAPES.get(e[0], f"({e[0]} {{0}} {{1}})").format(*map(text, e[1:]))


def evaluate(e, cells):
    if not isinstance(e, tuple):
        return cells[e][0] if isinstance(e, str) else e
    kind, first, second, *third = e
    if kind in ("if<", "if-or"):
        return evaluate(second if evaluate(first, cells) < 1 else third[0], cells)
    if kind == "set!":
        cells[first][0] = evaluate(second, cells)
        return cells[first][0]
    if kind in SHAPES:
        inner = cells | {first: [evaluate(second, cells)]}
        return sum(evaluate(third[0], inner) for _ in range(2 if kind == "sum" else 1))
    a, b = evaluate(first, cells), evaluate(second, cells)
    return {"+": a + b, "-": a - b, "*": a * b, "begin": b}[kind]


@settings(max_examples=300)
@given(PROGRAMS)
def test_compiled_programs_agree_with_direct_evaluation(lisp, program):
    expected = evaluate(program, {"a": [1], "b": [2], "c": [3]})
    assert lisp(f"(let ((a 1) (b 2) (c 3)) {text(program)})") == str(expected)
