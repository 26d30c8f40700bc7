from dashboard.files.records import read_records
from dashboard.files.tables import Options

F, S = True, False


def read(text, **options):
    return read_records(text.encode() if isinstance(text, str) else text, Options(**options))


def lives(reading):
    assert reading.value, (reading.error, asked(reading), reading.codes)
    return {
        sample.name: list(zip(sample.times.tolist(), sample.failed.tolist(), strict=True))
        for sample in reading.value.samples
    }


def asked(reading):
    return [each.option for each in reading.settings if each.question]


def answers(reading):
    return [dict(one.options) for each in reading.settings if each.question for one in each.answers]


def answered(text, options):
    """The text read with an answer's options, which are given by their paths."""
    nested = {}
    for path, value in options.items():
        group, dot, key = path.partition(".")
        (nested.setdefault(group, {}) if dot else nested)[key or group] = value
    return read(text, **nested)
