"""One feature's results, sent to another's inputs."""
