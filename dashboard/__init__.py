"""Ramplan's web dashboard and command line."""
