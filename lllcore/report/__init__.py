"""Figures, tables and the running of the notebooks."""
