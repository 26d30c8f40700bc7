"""Parts: how often an electronic unit fails, by MIL-HDBK-217F."""
