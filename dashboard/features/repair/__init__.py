"""Repair: how to split repair effort, and how fast repairs must be."""
