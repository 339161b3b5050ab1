"""The five applications of Section 4."""

__all__ = ["hamiltonian", "hypergraph", "ksat", "ramsey", "transversal"]
