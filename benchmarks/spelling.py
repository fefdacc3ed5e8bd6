"""Rewrites linear OPB in the one strict spelling that every solver reads."""
import re
from dataclasses import dataclass

STRICT_SUM = rb"(?:[+-]?\d+ ~?x[1-9]\d{0,6} )+"
STRICT_OBJECTIVE = re.compile(rb"min: " + STRICT_SUM + rb";\n")
STRICT_CONSTRAINT = re.compile(STRICT_SUM + rb">?= [+-]?\d+ ;\n")
LINE_NOT_STRICT = re.compile(rb"\n(?!" + STRICT_CONSTRAINT.pattern + rb"|\Z)")

COMMENT = re.compile(rb"\n[ \t]*\*[^\n]*")
LABEL = re.compile(rb"^@\S+\s+")
TERM = re.compile(rb"([+-]?)\s*(\d+)\s*(?:\*\s*)?(~?)([A-Za-z_][\w\[\]{}^-]*)\s*")
CONSTRAINT = re.compile(rb"([^<>=]*)(>=|<=|==|=|>|<)\s*([+-]?\d+)")
NUMBERED_NAME = re.compile(rb"x[1-9]\d{0,6}")

Term = tuple[int, bytes, bytes]  # coefficient, `~` or nothing, name


class Unsupported(ValueError):
    """The text is not linear OPB."""


@dataclass(frozen=True)
class Strict:
    """An instance with one statement a line, no comments, and only `min:`, `>=` and `=`."""
    body: bytes
    original_names: list[str]  # of x1, x2, ...; empty when the names were kept
    maximises: bool


def unsupported(text: bytes) -> Unsupported:
    return Unsupported(f"not linear OPB: {text.strip()[:60].decode(errors='replace')!r}")


def read_sum(text: bytes) -> list[Term]:
    if TERM.sub(b"", text).strip():
        raise unsupported(text)
    return [(int(sign + digits), tilde, name) for sign, digits, tilde, name in TERM.findall(text)]


def negated(terms: list[Term]) -> list[Term]:
    return [(-coefficient, tilde, name) for coefficient, tilde, name in terms]


def read_constraint(statement: bytes) -> tuple[list[Term], bytes]:
    """The terms, and the strict text that follows them."""
    match = CONSTRAINT.fullmatch(LABEL.sub(b"", statement))
    if not match:
        raise unsupported(statement)
    terms, relation, degree = read_sum(match[1]), match[2], int(match[3])
    if relation.startswith(b"<"):
        terms, degree = negated(terms), -degree
    if relation in (b"<", b">"):
        degree += 1
    return terms, b"%s %d ;\n" % (b"=" if relation.startswith(b"=") else b">=", degree)


def rewrite(text: bytes) -> Strict:
    *statements, rest = text.replace("≥".encode(), b">=").replace("≤".encode(), b"<=").split(b";")
    if rest.strip():
        raise unsupported(rest)
    statements = [statement.strip() for statement in statements if statement.strip()]
    lines: list[tuple[bytes, list[Term], bytes]] = []
    maximises = bool(statements) and statements[0].startswith(b"max:")
    if statements and statements[0].startswith((b"min:", b"max:")):
        if objective := read_sum(statements.pop(0)[len(b"min:"):]):
            lines.append((b"min: ", negated(objective) if maximises else objective, b";\n"))
    lines += [(b"", *read_constraint(statement)) for statement in statements]

    names = {name: name for _, terms, _ in lines for _, _, name in terms}
    renamed = not all(map(NUMBERED_NAME.fullmatch, names))
    if renamed:
        names = {name: b"x%d" % number for number, name in enumerate(names, 1)}

    def spell(terms: list[Term]) -> bytes:
        return b"".join(b"%+d %s%s " % (coefficient, tilde, names[name])
                        for coefficient, tilde, name in terms) or b"+0 x1 "

    return Strict(b"".join(head + spell(terms) + tail for head, terms, tail in lines),
                  [name.decode() for name in names] if renamed else [], maximises)


def make_strict(text: bytes) -> Strict:
    """Raises Unsupported. Text that is already strict only loses its comments."""
    body = COMMENT.sub(b"", b"\n" + text.removeprefix(b"\xef\xbb\xbf"))
    objective = STRICT_OBJECTIVE.match(body, 1)
    if LINE_NOT_STRICT.search(body, objective.end() - 1 if objective else 0):
        return rewrite(body)
    return Strict(body[1:], [], False)
