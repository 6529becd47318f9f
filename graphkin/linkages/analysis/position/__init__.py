"""One position by both methods: its assembly, its rates, their agreement and its limits."""
