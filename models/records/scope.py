"""Which of a set's records a figure is about."""

from dataclasses import dataclass

import numpy as np

from models.base import Mask
from models.fitting.history import NO_COMPONENT
from models.records.tables import RecordSet


@dataclass(frozen=True)
class Scope:
    """One type of asset, one component or one asset, by name. None means all."""

    type: str | None = None
    component: str | None = None
    asset: str | None = None

    def assets(self, records: RecordSet) -> Mask:
        chosen = np.ones(len(records.assets), bool)
        if self.type is not None:
            chosen &= records.assets.types == self.type
        if self.asset is not None:
            chosen &= records.assets.names == self.asset
        return chosen

    def orders(self, records: RecordSet) -> Mask:
        orders = records.orders
        chosen = np.ones(len(orders), bool)
        if self.type is not None or self.asset is not None:
            chosen &= np.isin(orders.assets, np.flatnonzero(self.assets(records)))
        if self.component is not None:
            places = [at for at, name in enumerate(records.components) if name == self.component]
            places += [] if self.component else [NO_COMPONENT]
            chosen &= np.isin(orders.components, places)
        return chosen


EVERYTHING = Scope()
