"""From Lisp forms to Python bytecode: `expander`, `loops`, `tail_calls`, then `codegen`."""
