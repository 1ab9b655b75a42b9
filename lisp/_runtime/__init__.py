"""What compiled code and primitives share: values, errors, calls and limits."""
