"""The API's OpenAPI document, made from its endpoints' pydantic models."""

from typing import Any

from flask import Flask
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from dashboard.access import Role
from dashboard.settings import prefix
from dashboard.web.api import ENDPOINTS, MEDIA_TYPES, ROOT, Endpoint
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
    bodies = [one.takes for one in ENDPOINTS if one.method == "POST"]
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
    given = contents[one.gives] if one.gives else {kind: {} for kind in MEDIA_TYPES.values()}
    key = {"name": "key", "in": "path", "required": True, "schema": {"type": "string"}}
    operation: Json = {
        "operationId": one.work.__name__,
        "summary": one.work.__doc__,
        "description": f"The least role: {one.needs.name.lower()}.",
        "security": [{"token": []}, *([{}] if one.needs == Role.GUEST else [])],
        "parameters": [key] if "<key>" in one.path else [],
        "responses": {
            str(one.status): {"description": "Done.", "content": given},
            "default": {"description": "Refused.", "content": contents[Error]},
        },
    }
    if one.method == "POST":
        return operation | {"requestBody": {"required": True, "content": contents[one.takes]}}
    for name, schema in one.takes.model_json_schema()["properties"].items():
        operation["parameters"].append({"name": name, "in": "query", "schema": schema})
    return operation
