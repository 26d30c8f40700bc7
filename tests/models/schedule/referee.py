"""Walk a plan day by day, as a foreman would. It shares no code with the solver."""

import datetime
import math
from collections import Counter
from fractions import Fraction

DAY = datetime.timedelta(1)
iso = datetime.date.fromisoformat


class Referee:
    def __init__(self, section):
        self.section = section
        self.start = iso(section["start"])
        self.dates = [self.start + n * DAY for n in range(section["days"])]
        self.tasks = {task["id"]: task for task in section["tasks"]}
        shift = section.get("hours_per_day", 8)
        self.capacity = section["bays"] * shift * (1 - section.get("reserve", 0))
        self.shift = min(shift, self.capacity)

    def is_open(self, date):
        weekdays = self.section.get("working_days", range(1, 6))
        return date.isoweekday() in weekdays and str(date) not in self.section.get("days_off", [])

    def covered(self, keys):
        more = {self.tasks[key].get("includes") for key in keys} - {None, *keys}
        return self.covered({*keys, *more}) if more else set(keys)

    def needs(self, vehicle):
        kind = vehicle.get("type")
        return self.covered([k for k, t in self.tasks.items() if kind in t.get("types", [kind])])

    def own_hours(self, key):
        below = self.tasks.get(self.tasks[key].get("includes"), {"hours": 0})
        return self.tasks[key]["hours"] - below["hours"]

    def meter(self, vehicle, date):
        read = iso(vehicle.get("read_on", self.section["start"]))
        return vehicle["meter"] + (date - read).days * vehicle["use_per_day"]

    def last_good_day(self, vehicle, key, date, meter):
        """The last day within both limits, after a service on this date at this meter."""
        task, ends = self.tasks[key], []
        if "every_days" in task:
            ends.append(date + task["every_days"] * DAY)
        if "every_use" in task:
            left = meter + task["every_use"] - self.meter(vehicle, self.start)
            ends.append(self.start + math.floor(Fraction(left, vehicle["use_per_day"])) * DAY)
        return min(ends)

    def first_due(self, vehicle, key):
        ends = [
            self.last_good_day(vehicle, key, iso(last["date"]), last["meter"])
            for done, last in vehicle.get("last", {}).items()
            if key in self.covered([done])
        ]
        return max(ends, default=self.start)

    def stay(self, visit):
        left = self.section.get("visit_hours", 0) + sum(map(self.own_hours, visit["tasks"]))
        date, hours = iso(visit["date"]), {}
        while left > 1e-9 or not hours:
            if self.is_open(date):
                hours[date] = min(left, self.shift)
                left -= hours[date]
            date += DAY
        return hours

    def broken_rules(self, visits):
        vehicles = {vehicle["id"]: vehicle for vehicle in self.section["vehicles"]}
        broken, hours, out, present = [], Counter(), Counter(), Counter()
        for visit in visits:
            tasks, stay = set(visit["tasks"]), self.stay(visit)
            if iso(visit["date"]) not in self.dates or not self.is_open(iso(visit["date"])):
                broken.append(("closed", visit))
            if not tasks or not self.covered(tasks) == tasks <= self.needs(
                vehicles[visit["vehicle"]]
            ):
                broken.append(("tasks", visit))
            hours.update(stay)
            out.update(stay.keys())
            present.update((visit["vehicle"], date) for date in stay)
        most = self.section.get("max_out", math.inf)
        broken += [("hours", date) for date in hours if hours[date] > self.capacity + 1e-6]
        broken += [("out", date) for date in out if out[date] > most]
        broken += [("overlap", key) for key in present if present[key] > 1]
        planned = {(visit["vehicle"], visit["date"]): set(visit["tasks"]) for visit in visits}
        for booked in self.section.get("booked", []):
            if not set(booked["tasks"]) <= planned.get((booked["vehicle"], booked["date"]), set()):
                broken.append(("booking", booked))
        return broken

    def score(self, visits):
        """Late days and wasted hours. A day is late if it ends with a task due and not done."""
        planned = {(visit["vehicle"], iso(visit["date"])): visit["tasks"] for visit in visits}
        late, wasted = 0, len(visits) * self.section.get("visit_hours", 0)
        for vehicle in self.section["vehicles"]:
            for key in self.needs(vehicle):
                due = self.first_due(vehicle, key)
                for date in self.dates:
                    if key in planned.get((vehicle["id"], date), ()):
                        end = self.last_good_day(vehicle, key, date, self.meter(vehicle, date))
                        end = max(end, date + DAY)
                        wasted += self.own_hours(key) * max(0, (due - date) / (end - date))
                        due = end
                    late += due <= date
        return late, wasted
