"""From rows to the model: names are resolved, and cells are checked against each other."""
