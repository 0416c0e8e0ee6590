"""The parameter sets in the formats of the programs that use them."""
