"""Sag, tension and clearance of single spans."""
