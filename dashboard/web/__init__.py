"""The HTTP side: who gets in, what is refused, and the routes that are not Dash's."""
