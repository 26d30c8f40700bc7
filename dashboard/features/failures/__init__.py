"""Failures: lives fitted to a depot's own records."""
