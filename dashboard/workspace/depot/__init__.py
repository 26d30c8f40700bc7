"""A depot's pages as one whole: the ways to start one, and how it stands on the Overview."""
