"""The parts of the template, and the column reference, all made from the schema."""
