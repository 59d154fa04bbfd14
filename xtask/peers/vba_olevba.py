"""Prints the module sources that olevba reads from each file named: one JSON list each."""

import json
import sys

from oletools import olevba  # type: ignore[import-untyped]


def sources(path: str) -> list[str]:
    """Only what the dir stream lists: olevba's fallback would also find stale copies."""
    parser = olevba.VBA_Parser(path)
    containers = [parser] if parser.ole_file else parser.ole_subfiles
    return [
        module.code_str
        for container in containers
        for root, project_path, dir_path in container.find_vba_projects() or []
        for module in modules(container, root, project_path, dir_path)
    ]


def modules(
    container: olevba.VBA_Parser, root: str, project_path: str, dir_path: str
) -> list[olevba.VBA_Module]:
    project = olevba.VBA_Project(container.ole_file, root, project_path, dir_path, True)
    project.parse_project_stream()
    list(project.parse_modules())
    return list(project.modules)


for argument in sys.argv[1:]:
    print(json.dumps(sources(argument)))
