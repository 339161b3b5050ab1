"""Convergence criteria and the weights that satisfy them."""
