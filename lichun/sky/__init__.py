"""Ephemeris, time scales and the solver."""
