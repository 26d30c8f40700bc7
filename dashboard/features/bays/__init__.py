"""Bays: how many service bays finish the vehicles in time."""
