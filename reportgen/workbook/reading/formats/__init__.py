"""A module for each file format, and what they share. Each is imported when a file first needs it."""
