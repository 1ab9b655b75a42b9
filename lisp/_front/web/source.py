"""The prelude's own text for the rule of a step."""

import re
from functools import cache
from pathlib import Path
from textwrap import dedent
from typing import Any

from lisp._core.loader.index import Index, library_path
from lisp._host.sources import shown_path


def rule_source(index: Index, rule: Any, library: str) -> dict[str, str]:
    if library not in index.libraries:
        return {}
    return {"file": shown_path(library_path(library)), "source": _text(str(rule), library)}


@cache
def _text(rule: str, library: str) -> str:
    """The rules of that name, or else the comment that opens the file."""
    text = Path(library_path(library)).read_text("utf-8")
    rules = re.findall(rf'(?m)^  \({re.escape(rule)} ".*(?:\n   .*)*', text)
    return dedent("\n\n".join(rules)) if rules else text.split("\n\n")[0]
