"""One factory per control. The components themselves are in assets/js."""
