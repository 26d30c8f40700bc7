"""The Python side of the React functions in assets/js."""

from dashboard.dash_internals import HandwrittenComponent


class Widget(HandwrittenComponent):
    """A component of the `ramplan` namespace, named by its React function."""

    def __init__(self, component: str, children: object = None, **props: object) -> None:
        super().__init__("ramplan", component, children, **props)
