"""Derives the index of places whenever the package is built or installed."""

import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PlaceIndexHook(BuildHookInterface):
    def dependencies(self) -> list[str]:
        """The data packages are large, so they are only fetched when they will be read."""
        building = self._building()
        return [] if building.is_current() else building.requirements()

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        building = self._building()
        if not building.is_current():
            building.build()
        build_data["artifacts"].append("/lichun/places/index.bin")

    def _building(self) -> ModuleType:
        # Empty parents, since the real ones import what is not installed yet.
        for name in ("lichun", "lichun.places"):
            parent = sys.modules.setdefault(name, ModuleType(name))
            parent.__path__ = [str(Path(self.root, *name.split(".")))]
        return import_module("lichun.places.building")
