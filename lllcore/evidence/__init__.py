"""Claims, statistical tests and certificates."""
