"""One endpoint of the API: its route, its role, and what it takes and gives."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from flask import Response, request
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import BadRequest

from dashboard import jobs
from dashboard.access import Role
from dashboard.files.scenario_file import read_json
from dashboard.web.request_limits import check_depth
from dashboard.web.responses import UnreadableError
from dashboard.wording.problems import refused

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@dataclass(frozen=True)
class Endpoint:
    """`takes` is the JSON body of a POST, or else the query.

    Where the `body` is a file, the work gets it as `content`. Without `gives`, the
    answer is a file in one of `formats`. `long` work always runs as a job.
    """

    method: str
    path: str
    needs: Role
    work: Callable[..., BaseModel | bytes]
    takes: type[BaseModel]
    gives: type[BaseModel] | None
    status: int = 200
    body: Literal["json", "file", "none"] = "json"
    long: bool = False
    formats: tuple[str, ...] = ("pdf", "xlsx")

    @property
    def takes_json(self) -> bool:
        return self.method == "POST" and self.body == "json"

    def serve(self, **path: str) -> Response:
        given = request.get_data() if self.takes_json else request.args.to_dict()
        more = path | {"content": _uploaded()} if self.body == "file" else path
        long = self.long or self.gives is None or len(given) > jobs.LARGE_BYTES
        content = jobs.run(self.answer, given, more, long=long)
        if self.gives:
            return Response(content, self.status, mimetype="application/json")
        kind = MEDIA_TYPES[request.args.get("format", self.formats[0])]
        return Response(content, self.status, mimetype=kind)

    def answer(self, given: bytes | dict[str, str], more: dict[str, str | bytes]) -> bytes:
        data = read_json(given) if isinstance(given, bytes) else given
        try:
            check_depth(data)
            taken = self.takes.model_validate(data)
        except BadRequest as error:
            raise UnreadableError(error.description) from None
        except ValidationError as error:
            raise refused(error) from None
        found = self.work(taken, **more)
        return found if isinstance(found, bytes) else found.model_dump_json().encode()


def _uploaded() -> bytes:
    """The body, or the file in a form, as `curl -F` sends it."""
    if request.mimetype != "multipart/form-data":
        return request.get_data()
    if len(request.files) != 1:
        raise BadRequest("Send one file: as the body, or in a form.")
    return next(iter(request.files.values())).read()
