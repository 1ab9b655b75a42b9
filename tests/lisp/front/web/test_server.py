"""The server, without a browser."""

import asyncio
import re
import socket
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import psutil
import pytest

from lisp._front.web import command as web_command
from lisp._front.web import limits
from lisp._front.web.views import is_our_name
from lisp._front.web.workers import Refused, Workers
from tests.lisp.front.web.serving import serving

pytestmark = pytest.mark.xdist_group("web")
fetch = build_opener(ProxyHandler({})).open


def page(site, path="", **query):
    with fetch(f"{site}{path}?{urlencode(query)}", timeout=60) as response:
        return response.read().decode()


@pytest.mark.parametrize(
    ("query", "call"),
    [
        ({"q": "limit", "e": "1/x", "a": "0", "side": "+"}, "(limit '(/ 1 x) 'x 0 '+)"),
        ({"q": "diff", "e": "x^3", "n": "2"}, "(diff '(expt x 3) 'x 2)"),
        ({"q": "gradient", "e": "max(x, y)", "xs": "x, y"}, "(gradient '(max x y) '(x y))"),
        ({"q": "eigenvalues", "m": "2, 1; 1, 2"}, "(eigenvalues "),
        ({"q": "solve-ode", "equation": "y' = y", "conditions": "y(0) = 2"}, "(solve-ode "),
    ],
)
def test_a_form_becomes_a_question(site, query, call):
    assert call in page(site, **query).replace("&#39;", "'")


def test_every_topic_can_be_practised(site):
    topics = re.findall(r'<option value="([a-z-]+)"', page(site, "practise"))
    assert {"chain", "limit", "summation"} < set(topics)
    for topic in topics:
        shown = page(site, "practise", topic=topic, seed=1, action="steps")
        assert 'class="stage"' in shown, topic


@pytest.mark.parametrize(
    "text", ["<script>alert(1)</script>", "`<img src=x>`", '"><b>', r"\text{<i>}", "x\0<u>"]
)
def test_text_stays_text(site, text):
    for shown in (
        page(site, e=text),
        page(site, "reading", e="x", x=text),
        page(site, "practise", topic="chain", action="check", answer=text),
    ):
        assert not re.search(r'<script>|<img|"><b>|<i>|<u>', shown.replace('"><b>(', ""))


def test_text_is_never_run(site, tmp_path):
    made = tmp_path / "made"
    program = f'(open-output-file "{made}")'
    assert 'class="fault"' in page(site, e=program)
    assert "cannot be read" in page(site, "practise", topic="chain", action="check", answer=program)
    assert not made.exists()


def test_an_error_about_the_word_memory_is_no_lack_of_it(site):
    assert "expected an expression" in page(site, e="memory +")


def test_input_has_a_limit(site):
    assert "may have 400 characters" in page(site, e="x+" * 300 + "1")


def test_the_policy_allows_only_our_own_files(site):
    with fetch(site) as response:
        assert (
            "default-src 'none'; script-src 'self'" in response.headers["Content-Security-Policy"]
        )


def test_another_name_is_refused(site):
    with pytest.raises(HTTPError, match="403"):
        fetch(Request(site, headers={"Host": "example.invalid"}))
    assert is_our_name("[::1]:8000", "127.0.0.1")
    assert not is_our_name("192.0.2.7:8000", "127.0.0.1")
    assert is_our_name("192.0.2.7:8000", "0.0.0.0")
    assert not is_our_name("example.invalid", "0.0.0.0")


def test_a_port_in_use(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = command("--serve", "--port", taken.getsockname()[1])
    assert (result.returncode, "is in use" in result.stderr) == (1, True)


def test_a_faulty_file_is_named(command, tmp_path):
    (tmp_path / "week.lisp").write_text("\n(car 1)")
    result = command("--serve", "--port", 0, tmp_path / "week.lisp")
    assert (result.returncode, "week.lisp:2" in result.stderr) == (1, True)


def test_without_the_extra(monkeypatch, capsys):
    monkeypatch.setattr(web_command, "find_spec", lambda name: None)
    assert web_command.run(["--serve"]) == 1
    assert 'pip install ".[web]"' in capsys.readouterr().err


def test_ctrl_c_leaves_no_process():
    with serving() as (_, server):
        workers = psutil.Process(server.pid).children()
    assert workers
    assert server.returncode == 0
    assert not any(worker.is_running() for worker in workers)


def test_a_worker_that_passes_a_limit_is_replaced(monkeypatch, tmp_path):
    (tmp_path / "slow.lisp").write_text("""
      (define-function (endless u) (numeric (lambda (u) (let loop () (loop)))))
      (define (hoard all) (hoard (cons (make-vector 9000000 0) all)))
      (define-function (greedy u) (numeric hoard))
      '((diff "x" x))""")

    async def scene():
        workers = Workers(str(tmp_path / "slow.lisp"), size=2)
        await workers.start()
        try:
            monkeypatch.setattr(limits, "SECONDS", 2)
            endless = asyncio.create_task(workers.run("solution", ["diff", "endless(0.5)", "x"]))
            assert "statement" in await workers.run("statement", ["diff", "x", "x"])
            assert not endless.done()
            with pytest.raises(Refused, match="more than 2 seconds"):
                await endless
            monkeypatch.setattr(limits, "SECONDS", 120)
            with pytest.raises(Refused, match="memory"):
                await workers.run("solution", ["diff", "greedy(0.5)", "x"])
            assert "statement" in await workers.run("statement", ["diff", "x", "x"])
        finally:
            await workers.close()

    asyncio.run(scene())
