from dash.development.base_component import Component


class Widget(Component):
    """A component of the `ramplan` namespace, named by its React function."""

    _namespace = "ramplan"

    def __init__(self, component: str, children: object = None, **props: object) -> None:
        # Component.__init__ would try to import the namespace once for every property.
        self._type = component
        self._valid_wildcard_attributes = []
        self._prop_names = ["children", *props]
        self.__dict__.update(props, children=children)
