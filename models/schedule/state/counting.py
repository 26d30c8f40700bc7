"""Which of the records' orders count as doing a task, or as renewing an element."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from models.base import Mask
from models.cycle import Cycle
from models.fitting.history import FAILURE, OTHER, PLANNED
from models.records import punctuality
from models.records.spellings import name_key, words_of
from models.records.tables import RecordSet, Texts
from models.schedule.inputs import Schedule, Task
from models.schedule.sources import CountedOrders


@dataclass(frozen=True)
class Part:
    """A cycle's element as the records know it. A failure does not renew a `repaired` one."""

    component: str
    repaired: bool = False


def parts_of(cycle: Cycle | None) -> dict[str, Part]:
    return {
        one.id: Part(
            one.proposed.component if one.proposed else one.name or one.id,
            one.after_failure == "repaired",
        )
        for one in (cycle.elements if cycle else ())
    }


def chain(task: Task, tasks: Sequence[Task]) -> list[Task]:
    """The task, and then each one below it."""
    by_id, found = {one.id: one for one in tasks}, [task]
    while (below := by_id.get(found[-1].includes or "")) and below not in found:
        found.append(below)
    return found


class OrderCounter:
    """Marks the orders of one set of records. `parts` are by the elements' IDs."""

    def __init__(self, records: RecordSet, parts: Mapping[str, Part]) -> None:
        self.records, self.parts = records, parts
        self._planned = np.isin(records.orders.kinds, (PLANNED, OTHER))

    def on(self, component: str) -> Mask:
        wanted = name_key(component)
        places = [at for at, name in enumerate(self.records.components) if name_key(name) == wanted]
        return np.isin(self.records.orders.components, places)

    def renewals(self, part: Part) -> Mask:
        kinds = (PLANNED,) if part.repaired else (PLANNED, FAILURE)
        return self.on(part.component) & np.isin(self.records.orders.kinds, kinds)

    def whole(self, task: Task) -> Mask:
        """The orders that stand for the whole task, and so also for those that it includes."""
        rule = task.orders
        if not rule or rule.components or not (rule.codes or rule.words):
            return np.zeros(len(self.records.orders), bool)
        return self._described(rule) & self._planned

    def by_component(self, task: Task) -> dict[str, Mask]:
        """For each of the task's components, the orders that did its share of the task."""
        if not task.orders:
            return {}
        described = self._described(task.orders)
        return {name: described & self._done_to(task, name) for name in task.orders.components}

    def part(self, elements: Sequence[str] | None, component: str) -> Part | None:
        """The element that is this component. Of several, one that is only repaired."""
        own = [self.parts[key] for key in elements or () if key in self.parts]
        same = [one for one in own if name_key(one.component) == name_key(component)]
        return max(same, key=lambda one: one.repaired, default=None)

    def proposal(self, task: Task) -> CountedOrders | None:
        """The orders that bear the task's ID or name: as code or component, or in their text."""
        names = [name for name in (task.id, task.name) if name]
        keys = set(map(name_key, names))
        codes = sorted(set(self.records.orders.codes[self._planned].tolist()))
        if found := [code for code in codes if name_key(code) in keys]:
            return CountedOrders(codes=found)
        if found := [name for name in self.records.components if name_key(name) in keys]:
            return CountedOrders(components=found)
        # A bare number or letter turns up in texts by chance.
        telling = [name for name in names if len(name) > 1 and not name.isdigit()]
        if found := [name for name in telling if (self._with_words([name]) & self._planned).any()]:
            return CountedOrders(words=found[:1])
        return None

    def _done_to(self, task: Task, component: str) -> Mask:
        if part := self.part(task.renews, component):
            return self.renewals(part)
        if task.renews and not self.part(task.inspects, component):
            return self.renewals(Part(component, repaired=True))
        inspected = self.part(task.inspects, component)
        return self.on(component) & self._planned | (
            inspected is not None and self.renewals(inspected)
        )

    def _described(self, rule: CountedOrders) -> Mask:
        found = np.ones(len(self.records.orders), bool)
        if codes := set(map(name_key, rule.codes)):
            found &= _marked(self.records.orders.codes, lambda code: name_key(code) in codes)
        return found & self._with_words(rule.words) if rule.words else found

    def _with_words(self, phrases: Sequence[str]) -> Mask:
        """Whole words only: “P1” is not in “P10”."""
        wanted = [_spaced(phrase) for phrase in phrases if words_of(phrase)]
        texts = self._texts
        return _marked(self.records.orders.texts, lambda t: any(one in texts[t] for one in wanted))

    @cached_property
    def _texts(self) -> dict[str, str]:
        return {text: _spaced(text) for text in set(self.records.orders.texts.tolist())}


def timed_tasks(
    records: RecordSet, schedule: Schedule, cycle: Cycle | None
) -> list[punctuality.Task]:
    """The tasks as the records' `on_time` judges them: each component's share on its own."""
    counter, found = OrderCounter(records, parts_of(cycle)), []
    tasks = [
        t.model_copy(update={"orders": t.orders or counter.proposal(t)}) for t in schedule.tasks
    ]
    for task in tasks:
        if task.every_use and records.unit not in (None, schedule.unit):
            continue
        above = [one for one in tasks if task in chain(one, tasks)]
        whole = np.any([counter.whole(one) for one in above], axis=0)
        kinds = records.assets.types
        needed = np.array([any(one.is_for(kind) for one in above) for kind in kinds], bool)
        for own in counter.by_component(task).values() or [whole]:
            orders = (own | whole) & needed[records.orders.assets]
            found.append(punctuality.Task(task.id, orders, task.every_days, task.every_use))
    return found


def _spaced(text: str) -> str:
    return f" {' '.join(words_of(text))} "


def _marked(texts: Texts, test: Callable[[str], bool]) -> Mask:
    cells = texts.tolist()
    answers = {text: test(text) for text in set(cells)}
    return np.array([answers[text] for text in cells], bool)
