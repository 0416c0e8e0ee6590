"""From a file to rows of checked values: grid, then table, then cells. It reads any table that people make."""
