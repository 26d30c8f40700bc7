"""Language, number formats, and the names of inputs and of their faults."""
