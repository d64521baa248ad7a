"""Parses files with Python 3.4's grammar. vermin cannot see the likes of `1_000` or `f(*args,)`.

Usage: check_grammar.py FILE...
"""

import sys
from typing import Any

import parso

grammar: Any = parso.load_grammar(version="3.4")  # Its stubs lack iter_errors.
errors = [
    f"{path}:{error.start_pos[0]}: in Python 3.4, {error.message}"
    for path in sys.argv[1:]
    for error in grammar.iter_errors(grammar.parse(path=path))
]
sys.exit("\n".join(errors) or 0)
