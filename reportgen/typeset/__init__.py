"""Formulas and figures as drawings, painted into SVG or PDF. Knows no physics."""
