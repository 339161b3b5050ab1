"""The Moser-Tardos algorithm: runs, batches, exact chains and witness trees."""
