"""Thermal ratings: the current at which a conductor reaches its permitted temperature."""
