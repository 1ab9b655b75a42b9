"""Square-free decomposition and factoring."""
