"""Renders templates before and after `oxbow fmt`, and fails unless the tokens are the same. Run by `engines`."""

import itertools
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import jinja2
import yaml

TOKEN = re.compile(r'//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|`[^`]*`|\w+|[=!<>]=|&&|\|\||\n|\S', re.S)
VALUES = [
    {"a": a, "b": b, "name": "main", "level": '"warn"', "hosts": hosts, "rules": rules}
    for a, b, (hosts, rules) in itertools.product(
        [True, False], [True, False], [([], ""), (["x:1", "y:2"], 'rule {\n  action = "keep"\n}')]
    )
]


def tokens(config):
    """Without comments, and with only the line ends that end a statement."""
    found = []
    for token in TOKEN.findall(config):
        ends_statement = found and re.match(r'[\w"`)\]}]', found[-1])
        if token == "}" and found[-1:] == ["\n"]:
            found.pop()
        if not token.startswith(("//", "/*")) and (token != "\n" or ends_statement):
            found.append(token)
    return found[:-1] if found[-1:] == ["\n"] else found


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def configs_in(manifests):
    documents = [document for document in yaml.safe_load_all(manifests) if document]
    maps = [document.get("data") or {} for document in documents if document.get("kind") == "ConfigMap"]
    return [text for data in maps for key, text in data.items() if key.endswith(".alloy")]


def with_jinja(path):
    for trim, strip, values in itertools.product([True, False], [True, False], VALUES):
        yield jinja2.Environment(trim_blocks=trim, lstrip_blocks=strip).from_string(path.read_text()).render(values)


def with_envsubst(path):
    for values in VALUES:
        yield run(shutil.which("envsubst"), input=path.read_text(), env={k.upper(): str(v) for k, v in values.items()})


def with_helm(path):
    chart = path.parent / f"{path.name}.chart"
    (chart / "templates").mkdir(parents=True)
    (chart / "Chart.yaml").write_text("apiVersion: v2\nname: case\nversion: 1.0.0\n")
    if path.suffix == ".yaml":
        shutil.copy(path, chart / "templates")
    else:
        shutil.copy(path, chart / "templates" / "_case.tpl")
        (chart / "templates" / "map.yaml").write_text(
            'kind: ConfigMap\napiVersion: v1\ndata:\n  c.alloy: {{ include "config" . | toJson }}\n'
        )
    for values in VALUES:
        (chart / "values.yaml").write_text(json.dumps(values))
        yield from configs_in(run("helm", "template", chart))


def with_tofu(path):
    module = path.parent / f"{path.name}.module"
    module.mkdir()
    if path.suffix == ".tf":
        shutil.copy(path, module)
    else:
        (module / "main.tf").write_text(
            f'variable "v" {{}}\nlocals {{ configs = [templatefile({json.dumps(str(path))}, var.v)] }}\n'
        )
    for values in VALUES:
        (module / "terraform.tfvars.json").write_text(json.dumps({"v": values}))
        encoded = run("tofu", "console", input="jsonencode(local.configs)\n", cwd=module)
        yield from json.loads(json.loads(encoded.replace("$${", "${").replace("%%{", "%{")))


ENGINES = {
    ".j2": with_jinja,
    ".template": with_envsubst,
    ".gotmpl": with_helm,
    ".yaml": with_helm,
    ".tftpl": with_tofu,
    ".tf": with_tofu,
}


def compare(name, before, after):
    if not before or [tokens(config) for config in before] != [tokens(config) for config in after]:
        sys.exit(f"{name} renders differently once it is formatted")
    print(f"{name}: {len(before)} renderings have the same tokens", flush=True)


def formatted_copy(oxbow, folder, work):
    before, after = (shutil.copytree(folder, work / side / folder.name) for side in ("before", "after"))
    run(oxbow, "fmt", "-w", "--everywhere", after)
    run(oxbow, "fmt", "--check", "--everywhere", after)
    return before, after


def compare_cases(oxbow, work):
    before, after = formatted_copy(oxbow, Path(__file__).parent / "cases", work)
    run(oxbow, "check", "--everywhere", before)
    for old in sorted(before.iterdir()):
        new, render = after / old.name, ENGINES[old.suffix]
        if old.read_bytes() == new.read_bytes():
            sys.exit(f"{old.name} was not changed, so it shows nothing")
        compare(old.name, list(render(old)), list(render(new)))


def compare_chart(oxbow, chart, examples, work):
    before, after = formatted_copy(oxbow, chart, work)
    for name in examples or sorted(path.relative_to(before) for path in before.glob("docs/examples/**/values.yaml")):
        old, new = (configs_in(run("helm", "template", "k8smon", copy, "-f", copy / name)) for copy in (before, after))
        if old or new:
            compare(name, old, new)


def main():
    with tempfile.TemporaryDirectory() as work:
        compare_cases(sys.argv[1], Path(work))
        if sys.argv[2:]:
            compare_chart(sys.argv[1], Path(sys.argv[2]).resolve(), sys.argv[3:], Path(work))


if __name__ == "__main__":
    main()
