"""Writes the documents of whole workbooks into a folder."""
