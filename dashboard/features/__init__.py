"""A package for each question that Ramplan answers. `catalogue` lists them."""
