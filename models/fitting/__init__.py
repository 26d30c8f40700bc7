"""Life distributions fitted to a depot's records."""

from models.fitting.component import fit_component
from models.fitting.fits import Component
from models.fitting.sample import Sample

__all__ = ["Component", "Sample", "fit_component"]
