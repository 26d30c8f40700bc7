"""Cycle: the nested maintenance cycle that keeps every risk tolerable."""
