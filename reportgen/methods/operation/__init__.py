"""The line in operation: its two-port, load cases, and parameters from measurements."""
