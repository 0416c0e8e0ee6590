"""Files, folders and processes, handled alike on every operating system."""
