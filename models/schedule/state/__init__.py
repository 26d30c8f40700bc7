"""A schedule's tasks and its vehicles' real state, from the cycle and the records."""
