"""Records: how the fleet is doing, by its stored work orders."""
