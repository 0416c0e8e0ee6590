"""Numbered, unchanging revisions of each line's documents, as plain files."""
