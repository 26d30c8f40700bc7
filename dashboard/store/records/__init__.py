"""Named sets of assets, work orders and meter readings. docs/records.md gives the rules.

Each import keeps only what it changed, so undoing it is dropping it. Changes by hand are kept
apart, and laid over the imports when a set is loaded.
"""

from dashboard.store.records.correcting import BY_HAND, CORRECTED, EXCLUDED, IMPORTED, Correction
from dashboard.store.records.editing import (
    change_asset,
    correct_order,
    enter_order,
    enter_reading,
    exclude_orders,
    exclude_reading,
    merge_assets,
    merge_components,
    take_back,
)
from dashboard.store.records.identity import stored_key
from dashboard.store.records.importing import Import, imports, preview, store_import, undo
from dashboard.store.records.loading import Stored, corrections, delete, load
from dashboard.store.records.previews import Preview, Tally
from dashboard.store.records.sets import SetInfo, find, listing, rename

__all__ = [
    "BY_HAND",
    "CORRECTED",
    "EXCLUDED",
    "IMPORTED",
    "Correction",
    "Import",
    "Preview",
    "SetInfo",
    "Stored",
    "Tally",
    "change_asset",
    "correct_order",
    "corrections",
    "delete",
    "enter_order",
    "enter_reading",
    "exclude_orders",
    "exclude_reading",
    "find",
    "imports",
    "listing",
    "load",
    "merge_assets",
    "merge_components",
    "preview",
    "rename",
    "store_import",
    "stored_key",
    "take_back",
    "undo",
]
