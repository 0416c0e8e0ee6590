"""From a file to rows of checked values: grid, then table, then cells. Knows nothing of lines."""
