"""Expressions that both compute and print, and the steps, checks and chapters made of them."""
