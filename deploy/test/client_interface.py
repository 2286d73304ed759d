"""Lists the Python client's public names and parameters. As a program, it prints those of the irsd on the path."""

import dataclasses
import enum
import inspect
import typing
from collections.abc import Callable, Iterator
from types import ModuleType

_REQUIRES = " requires "
_PROTOCOLS = {"__init__", "__enter__", "__exit__", "__iter__", "__len__", "__getitem__", "__call__"}


def listing(package: ModuleType) -> set[str]:
    return {fact for name in package.__all__ for fact in _facts(name, getattr(package, name))}


def breaks(released: set[str], current: set[str]) -> list[str]:
    """A later version may offer more and require less."""
    lost = [f"lost: {fact}" for fact in released - current if _REQUIRES not in fact]
    demanded = [
        f"now {fact}" for fact in current - released if _REQUIRES in fact and fact.split(_REQUIRES)[0] in released
    ]
    return sorted(lost + demanded)


def _facts(name: str, value: object) -> Iterator[str]:
    yield name
    if inspect.isclass(value):
        yield from _class_facts(name, value)
    elif inspect.isroutine(value):
        yield f"{name} is called"
        yield from _parameter_facts(name, value)
    elif isinstance(value, property):
        yield f"{name} is read"
    elif isinstance(value, (int, float, str)):
        yield f"{name} = {value!r}"
    else:
        yield from (f"{name} includes {option.__name__}" for option in typing.get_args(value))


def _class_facts(name: str, kind: type) -> Iterator[str]:
    yield from (f"{name} is a {parent.__name__}" for parent in kind.__mro__[1:-1] if parent.__name__[0] != "_")
    if issubclass(kind, enum.Enum):
        yield from (f"{name}.{key} = {member.value!r}" for key, member in kind.__members__.items())
        return
    fields = {field.name for field in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    for field in fields:
        yield from (f"{name}.{field}", f"{name}.{field} is read")
    package = kind.__module__.split(".")[0]
    members = {key for owner in kind.__mro__ if owner.__module__.split(".")[0] == package for key in vars(owner)}
    for member in members - fields:
        if not member.startswith("_") or member in _PROTOCOLS:
            yield from _facts(f"{name}.{member}", getattr(kind, member))


def _parameter_facts(name: str, function: Callable[..., object]) -> Iterator[str]:
    parameters = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    for position, parameter in enumerate(parameters):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            yield f"{name} takes {parameter.kind.description}"
            continue
        if parameter.kind != parameter.KEYWORD_ONLY:
            yield f"{name} takes {parameter.name} at {position}"
        if parameter.kind != parameter.POSITIONAL_ONLY:
            yield f"{name} takes {parameter.name} by name"
        if parameter.default is parameter.empty:
            yield f"{name}{_REQUIRES}{parameter.name}"
        else:
            yield f"{name} defaults {parameter.name} to {parameter.default!r}"


if __name__ == "__main__":
    import irsd

    print("\n".join(sorted(listing(irsd))))
