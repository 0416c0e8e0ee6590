"""What is a register's own: the fields, words and units of a utility's list of lines."""
