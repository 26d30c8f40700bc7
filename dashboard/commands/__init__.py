"""One module per command of `ramplan`, each with a `run(options)`."""
