"""Small changes that each ought to be a bug: a sign dropped, a sum for a difference, a factor left out."""

import ast
import copy
from typing import NamedTuple

OTHER_OPERATOR = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.Pow: ast.Mult,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
OTHER_COMPARISON = {
    ast.Lt: ast.Gt,
    ast.Gt: ast.Lt,
    ast.LtE: ast.GtE,
    ast.GtE: ast.LtE,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
}
PAIRS = [("min", "max"), ("first", "second"), ("link", "base"), ("real", "imag"), ("sin", "tan"), ("any", "all")]
"""Names that a programmer might write one for the other."""
OTHER_NAME = dict(PAIRS) | {second: first for first, second in PAIRS}
CONVERSIONS = {"radians", "degrees", "unit", "sqrt", "atan", "sin", "sorted", "standard", "in_degrees"}
"""Functions of one argument that a programmer might forget to call."""


class Bug(NamedTuple):
    """One bug to plant. `source` is the whole of the file at `path`, under graphkin/, with the bug in it."""

    name: str
    path: str
    source: str


def mutants(path, source):
    """Every bug that one small change makes in a file's source. Its messages and annotations are left alone."""
    return [*swaps(path, source), *omissions(path, source)]


def swaps(path, source):
    """The bugs that put one thing for another in a file's source: minus for plus, `max` for `min`, and so on."""
    changes = ((node, _changed(node)) for node in _expressions(ast.parse(source)))
    return _bugs(path, source, [(node, changed) for node, changed in changes if changed])


def omissions(path, source):
    """The bugs that leave a term, a factor, a condition or a conversion out of a file's source."""
    changes = []
    for node in _expressions(ast.parse(source)):
        changes.extend(_left_out(node))
    return _bugs(path, source, changes)


def _bugs(path, source, changes):
    """A bug for each change, which is a pair of an expression in the source and what is put in its place.

    The new expression goes in brackets, so that it binds as the old one did. The source is cut as bytes, since
    those are what `ast` counts its columns in.
    """
    lines = source.encode().splitlines(keepends=True)
    for node, changed in changes:
        before = b"".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
        after = lines[node.end_lineno - 1][node.end_col_offset :] + b"".join(lines[node.end_lineno :])
        name = f"{path}:{node.lineno}: {ast.unparse(changed)} for {ast.unparse(node)}"
        yield Bug(name, path, f"{before.decode()}({ast.unparse(changed)}){after.decode()}")


def _expressions(node):
    """A syntax node and all below it, but for `raise`, `assert`, f-strings and annotations, which compute no result."""
    if isinstance(node, ast.Raise | ast.Assert | ast.JoinedStr):
        return
    yield node
    for child in ast.iter_child_nodes(node):
        if child not in (getattr(node, "annotation", None), getattr(node, "returns", None)):
            yield from _expressions(child)


def _left_out(node):
    """Each way to leave something out of a syntax node, as a pair of an expression and what is put in its place."""
    match node:
        case ast.BinOp(op=ast.Add() | ast.Sub() | ast.Mult() | ast.Div() | ast.Pow() | ast.Mod(), left=left):
            yield node, left
        case ast.BoolOp(op=operator, values=values):
            for value in values:
                yield node, ast.BoolOp(operator, [other for other in values if other is not value])
        case ast.If(test=test):
            yield test, ast.Constant(False)
        case ast.comprehension(ifs=[test]):
            yield test, ast.Constant(True)
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name), args=[operand]) if name in CONVERSIONS:
            yield node, operand


def _changed(node):
    """A syntax node with one slip in it, such as the opposite operator or a lost sign; `None` if no slip fits it."""
    other = copy.copy(node)
    match node:
        case ast.BinOp(op=operator) | ast.BoolOp(op=operator) if type(operator) in OTHER_OPERATOR:
            other.op = OTHER_OPERATOR[type(operator)]()
        case ast.Compare(ops=[comparison]) if type(comparison) in OTHER_COMPARISON:
            other.ops = [OTHER_COMPARISON[type(comparison)]()]
        case ast.UnaryOp(op=ast.USub() | ast.Not(), operand=operand):
            return operand
        case ast.Call(func=ast.Name(id="abs" | "magnitude"), args=[operand]):
            return operand
        case ast.IfExp(body=body, orelse=orelse):
            other.body = orelse
            other.orelse = body
        case ast.Name(id="min" | "max" | "any" | "all" as name):
            other.id = OTHER_NAME[name]
        case ast.Attribute(attr=name, ctx=ast.Load()) if name in OTHER_NAME:
            other.attr = OTHER_NAME[name]
        case _:
            return None
    return other
