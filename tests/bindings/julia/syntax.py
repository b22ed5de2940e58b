"""Julia source as nested lists, from fatou's parser."""

import re
import subprocess
import tempfile
from pathlib import Path

TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|\'(?:\\.|[^\'\\])\'|[()]|[^\s()]+')


def flatten(path):
    """A file's text, with each file that it includes in place."""
    included = re.compile(r'^include\("(.+)"\)$', re.MULTILINE)
    return included.sub(lambda match: flatten(path.parent / match[1]), path.read_text())


def lint(source):
    """Fatou's findings, syntax errors among them, each with its line of source."""
    config = Path(__file__).with_name("fatou.toml")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "source.jl")
        path.write_text(source)
        command = ["fatou", "lint", "--config", config, "--output", "concise", path]
        done = subprocess.run(command, capture_output=True, text=True)
    report, lines = done.stdout + done.stderr, [*source.splitlines(), ""]
    found = re.findall(r"source\.jl:(\d+):\d+: (.*)", report)
    if done.returncode and not found:
        raise RuntimeError(report)
    return [f"{finding}: {lines[int(line) - 1].strip()}" for line, finding in found]


def parse(source):
    """The syntax tree. A node is a list whose first item is its kind."""
    command = ["fatou", "parse", "--to", "sexpr", "-"]
    text = subprocess.run(command, input=source, capture_output=True, text=True, check=True).stdout
    stack = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            node = stack.pop()
            # A trailing comma makes no difference here.
            stack[-1].append([node[0].removesuffix("-,"), *node[1:]])
        else:
            stack[-1].append(token)
    return stack[0][0]


def walk(node, ancestors=()):
    """Each node with its ancestors, the nearest first."""
    if isinstance(node, list):
        yield node, ancestors
        for child in node[1:]:
            yield from walk(child, (node, *ancestors))


def module_body(tree, name):
    return next(node[2][1:] for node, _ in walk(tree) if node[:2] == ["module", name])


def defined_name(node):
    """The name that a statement defines, or None."""
    if not isinstance(node, list):
        return node
    if node[0] == "doc":
        return defined_name(node[2])
    wrappers = {"function", "function-=", "where", "call", "const", "=", "::-i", "curly", "<:"}
    if node[0] in wrappers | {"struct", "struct-mut", "module"}:
        return defined_name(node[1])
    return None
