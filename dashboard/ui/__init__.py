"""What every feature builds its page from: controls, answers, charts and operations."""
