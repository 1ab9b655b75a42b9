"""The Lisp libraries that ship with calculisp. This package holds no Python."""
