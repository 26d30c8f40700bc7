"""A depot's or a road's records, and the figures that follow from them."""
