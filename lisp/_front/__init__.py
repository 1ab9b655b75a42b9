"""What people work with: the command, REPL, help, debugger, Jupyter kernel and web page."""
