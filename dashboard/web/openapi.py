"""The API's OpenAPI document, made from its endpoints' pydantic models."""

import re
from typing import Any

from flask import Flask
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from dashboard.access import Role
from dashboard.settings import prefix
from dashboard.web.api import ENDPOINTS, ROOT
from dashboard.web.endpoint import MEDIA_TYPES, Endpoint
from models.base import Document, Json


class Fault(Document):
    field: str
    message: str


class Error(Document):
    error: str
    problems: list[Fault]


def register(server: Flask) -> dict[str, Role]:
    server.add_url_rule(f"{ROOT}/openapi.json", view_func=openapi)
    return {openapi.__name__: Role.GUEST}


def openapi() -> Json:
    bodies = [one.takes for one in ENDPOINTS if one.takes_json]
    models: list[type[BaseModel]] = [Error, *bodies, *(one.gives for one in ENDPOINTS if one.gives)]
    found, definitions = models_json_schema(
        [(model, "validation") for model in models], ref_template="#/components/schemas/{model}"
    )
    contents = {
        model: {"application/json": {"schema": schema}} for (model, _mode), schema in found.items()
    }
    paths: Json = {}
    for one in ENDPOINTS:
        path = one.path.replace("<", "{").replace(">", "}")
        paths.setdefault(path, {})[one.method.lower()] = _operation(one, contents)
    return {
        "openapi": "3.1.0",
        "info": {"title": "Ramplan", "version": "1"},
        "servers": [{"url": prefix() + ROOT}],
        "paths": paths,
        "components": {
            "schemas": definitions["$defs"],
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }


def _operation(one: Endpoint, contents: dict[Any, Json]) -> Json:
    given = contents[one.gives] if one.gives else {MEDIA_TYPES[kind]: {} for kind in one.formats}
    in_path = {"in": "path", "required": True, "schema": {"type": "string"}}
    operation: Json = {
        "operationId": one.work.__name__,
        "summary": one.work.__doc__,
        "description": f"The least role: {one.needs.name.lower()}.",
        "security": [{"token": []}, *([{}] if one.needs == Role.GUEST else [])],
        "parameters": [{"name": name} | in_path for name in re.findall("<(.*?)>", one.path)],
        "responses": {
            str(one.status): {"description": "Done.", "content": given},
            "default": {"description": "Refused.", "content": contents[Error]},
        },
    }
    if one.takes_json:
        return operation | {"requestBody": {"required": True, "content": contents[one.takes]}}
    if one.body == "file":
        operation["requestBody"] = {"required": True, "content": {"application/octet-stream": {}}}
    query = one.takes.model_json_schema()
    for name, schema in query["properties"].items():
        required = {"required": True} if name in query.get("required", ()) else {}
        operation["parameters"].append({"name": name, "in": "query", "schema": schema} | required)
    return operation
