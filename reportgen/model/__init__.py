"""A line as its workbook describes it: frozen dataclasses whose every input remembers where it came from."""
