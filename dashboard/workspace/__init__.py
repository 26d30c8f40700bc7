"""What spans the features: the shell, Overview, saving, comparison, reports and transfers."""
