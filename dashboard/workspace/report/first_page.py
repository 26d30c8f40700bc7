"""Page one of the PDF: what is asked for, what follows from it, and the place to sign."""

from collections.abc import Iterator, Mapping

from dashboard.ui.analysis import Analysis
from dashboard.ui.answer import Answer, AnySolved, Aside, Verdict
from dashboard.ui.paper import Contribution
from dashboard.wording.formats import Dated
from dashboard.wording.language import _
from dashboard.workspace.left_over.words import in_words
from dashboard.workspace.report import items
from dashboard.workspace.report.contents import Cover, Report
from models.base import Json

_MOST_CHANGES = 14

Parts = Mapping[str, Contribution]


def contributions(report: Report) -> Parts:
    """What the analyses give to the paper, by section. Nothing, unless one of them leads it."""
    parts = {
        analysis.section: analysis.paper(solved)
        for analysis, solved in report.sections()
        if analysis.paper
    }
    return parts if any(part.request for part in parts.values()) else {}


def first_page(report: Report, parts: Parts, *, with_charts: bool) -> Iterator[Json]:
    yield from _plan(report, parts) if parts else _studies(report, with_charts=with_charts)
    for title, answer in report.case.unanswered().items():
        yield items.text(f"{answer.sentence} {answer.detail}", title)
    if report.baseline:
        results = report.changes()[0]
        shown = (
            items.table(results, _MOST_CHANGES)
            if results.rows
            else items.text(_("No key result differs."))
        )
        yield shown | {"title": _("Changes against “{name}”", name=report.baseline.name)}
    if report.cover.comment:
        yield {"kind": "comment", "title": _("Planner's comment"), "text": report.cover.comment}
    if note := report.cover.approval_note:
        yield {"kind": "comment", "title": _("Approver's note"), "text": note}


def _plan(report: Report, parts: Parts) -> Iterator[Json]:
    """The leading request, with what every analysis adds to it."""
    section, lead = next((key, part) for key, part in parts.items() if part.request)
    every = parts.values()
    verdict = items.cell(_gravest_verdict(report, section))
    yield _request(lead.request, lead.consequence) | {"verdict": verdict}
    if lead.table:
        yield items.table(lead.table)
        better = [text for part in every for text in part.better]
        worse = [text for part in every for text in part.worse]
        yield {
            "kind": "balance",
            "sides": [
                {
                    "title": _("What gets better"),
                    "status": "good",
                    "lines": better or [_("Nothing.")],
                },
                {"title": _("What gets worse"), "status": "bad", "lines": worse or [_("Nothing.")]},
            ],
        }
    topics = {title: text for part in every for title, text in part.topics.items()}
    yield from (items.text(text, title) for title, text in topics.items())
    examples = dict.fromkeys(map(in_words, report.case.examples.values()))
    yield {
        "kind": "basis",
        "title": _("What this rests on"),
        "lines": [text for part in every for text in part.basis],
        "doubts": [*filter(None, examples), *(text for part in every for text in part.doubts)],
    }
    if others := [one for one, _solved in report.sections() if one.section not in parts]:
        yield {
            "kind": "others",
            "title": _("Also in this paper"),
            "answers": [_brief(report, one) for one in others],
        }


def _gravest_verdict(report: Report, lead: str) -> Verdict:
    """The leading analysis's verdict, unless another's is red and so must not be missed."""
    own = report.case.answer(lead).verdict
    for analysis, _solved in report.sections():
        other = report.case.answer(analysis.section).verdict
        if other.status == "bad" and own.status != "bad":
            return Verdict(f"{analysis.title}: {other}", "bad")
    return own


def _request(text: str, consequence: str = "") -> Json:
    return {"kind": "request", "title": _("What is asked for"), "text": text, "more": consequence}


def _brief(report: Report, analysis: Analysis) -> Json:
    """An answer's headline and, unless it is green, its gravest caveat."""
    answer, example = report.case.answer(analysis.section), report.case.examples[analysis.section]
    caveats = [text for text in answer.warnings if text != in_words(example)]
    caveats.sort(key=lambda text: isinstance(text, Aside))
    return {
        "title": analysis.title,
        "sentence": answer.sentence,
        "verdict": items.cell(answer.verdict),
        "warnings": [] if answer.verdict.status == "good" else caveats[:1],
    }


def _studies(report: Report, *, with_charts: bool) -> Iterator[Json]:
    yield _request(_("Approve the conclusions below as the basis for action."))
    for analysis, solved in report.sections():
        chart = analysis.main.chart(solved) if with_charts else None
        shown = whole_answer(analysis, solved, report.case.answer(analysis.section))
        yield shown | {"chart": chart and items.chart(chart)}


def whole_answer(analysis: Analysis, solved: AnySolved, answer: Answer) -> Json:
    key_table = analysis.key_table(solved)
    return {
        "kind": "answer",
        "title": analysis.title,
        "sentence": answer.sentence,
        "detail": answer.detail,
        "verdict": items.cell(answer.verdict),
        "figures": [vars(figure) for figure in answer.figures],
        "warnings": list(filter(None, answer.warnings)),
        "note": getattr(solved.inputs, "note", None) or "",
        "table": key_table and items.table(key_table),
        "chart": None,
    }


def signatures(cover: Cover) -> Json:
    """Two places to sign, with the names and dates that are known."""
    approved = Dated(cover.approved_on) if cover.approved_on else ""
    return {
        "line": _("Name, date and signature"),
        "places": [
            {"title": _("Prepared by"), "text": _joined(cover.author, cover.date_text)},
            {"title": _("Approved by"), "text": _joined(cover.approver, approved)},
        ],
    }


def _joined(name: str, date: str) -> str:
    return f"{name}, {date}" if name else ""
