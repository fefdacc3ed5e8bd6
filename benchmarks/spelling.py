"""Rewrites OPB and WBO in the one strict spelling that every solver reads."""
import re
from dataclasses import dataclass
from itertools import starmap

STRICT_SUM = rb"(?:[+-]?\d+ ~?x[1-9]\d{0,6} )+"
STRICT_OBJECTIVE = re.compile(rb"min: " + STRICT_SUM + rb";\n")
STRICT_CONSTRAINT = re.compile(STRICT_SUM + rb">?= [+-]?\d+ ;\n")
LINE_NOT_STRICT = re.compile(rb"\n(?!" + STRICT_CONSTRAINT.pattern + rb"|\Z)")

COMMENT = re.compile(rb"\n[ \t]*\*[^\n]*")
LABEL = re.compile(rb"^@\S+\s+")
NAME = rb"[A-Za-z_][\w\[\]{}^-]*"
LITERAL = re.compile(rb"(~?)(" + NAME + rb")")
TERM = re.compile(rb"([+-]?)\s*(\d+)\s*((?:(?:\*\s*)?~?" + NAME + rb"\s*)+)")
TOP_COST = re.compile(rb"soft:\s*\+?(\d*)")
WEIGHT = re.compile(rb"\[\s*\+?(\d+)\s*\]")
CONSTRAINT = re.compile(rb"([^<>=]*)(>=|<=|==|=|>|<)\s*([+-]?\d+)")
NUMBERED_NAME = re.compile(rb"x[1-9]\d{0,6}")

Literal = tuple[bytes, bytes]  # `~` or nothing, and a name
Term = tuple[int, list[Literal]]  # a coefficient times a product
Line = tuple[bytes, list[Term], bytes]  # the terms, with the strict text before and after them


class Unsupported(ValueError):
    """The text is not an instance that the runner can check."""


@dataclass(frozen=True)
class Strict:
    """An instance with one statement a line, no comments, and no `max:`, `<=`, `<` or `>`."""
    body: bytes
    original_names: list[str]  # of x1, x2, ...; empty when the names were kept
    maximises: bool


def unsupported(text: bytes) -> Unsupported:
    return Unsupported(f"not OPB or WBO: {text.strip()[:60].decode(errors='replace')!r}")


def read_sum(text: bytes) -> list[Term]:
    if TERM.sub(b"", text).strip():
        raise unsupported(text)
    return [(int(sign + digits), LITERAL.findall(product))
            for sign, digits, product in TERM.findall(text)]


def negated(terms: list[Term]) -> list[Term]:
    return [(-coefficient, product) for coefficient, product in terms]


def read_constraint(statement: bytes, may_be_soft: bool) -> Line:
    text = LABEL.sub(b"", statement)
    weight = WEIGHT.match(text) if may_be_soft else None
    match = CONSTRAINT.fullmatch(text, weight.end() if weight else 0)
    if not match:
        raise unsupported(statement)
    terms, relation, degree = read_sum(match[1]), match[2], int(match[3])
    if relation.startswith(b"<"):
        terms, degree = negated(terms), -degree
    if relation in (b"<", b">"):
        degree += 1
    return (b"[%d] " % int(weight[1]) if weight else b"", terms,
            b"%s %d ;\n" % (b"=" if relation.startswith(b"=") else b">=", degree))


def rewrite(text: bytes) -> Strict:
    *statements, rest = text.replace("≥".encode(), b">=").replace("≤".encode(), b"<=").split(b";")
    if rest.strip():
        raise unsupported(rest)
    statements = [statement.strip() for statement in statements if statement.strip()]
    lines: list[Line] = []
    soft_line = b""
    maximises = bool(statements) and statements[0].startswith(b"max:")
    if statements and statements[0].startswith((b"min:", b"max:")):
        if objective := read_sum(statements.pop(0)[len(b"min:"):]):
            lines.append((b"min: ", negated(objective) if maximises else objective, b";\n"))
    elif statements and (top := TOP_COST.fullmatch(statements[0])):
        soft_line = b"soft: %d ;\n" % int(top[1]) if top[1] else b"soft: ;\n"
        statements.pop(0)
    lines += [read_constraint(statement, bool(soft_line)) for statement in statements]

    names = {name: name for _, terms, _ in lines for _, product in terms for _, name in product}
    renamed = not all(map(NUMBERED_NAME.fullmatch, names))
    if renamed:
        names = {name: b"x%d" % number for number, name in enumerate(names, 1)}

    def spell_term(coefficient: int, product: list[Literal]) -> bytes:
        return b"%+d %s " % (coefficient, b" ".join(tilde + names[name] for tilde, name in product))

    def spell(terms: list[Term]) -> bytes:
        return b"".join(starmap(spell_term, terms)) or b"+0 x1 "

    return Strict(soft_line + b"".join(head + spell(terms) + tail for head, terms, tail in lines),
                  [name.decode() for name in names] if renamed else [], maximises)


def without_byte_order_mark(text: bytes) -> bytes:
    return text.removeprefix(b"\xef\xbb\xbf")


def make_strict(text: bytes) -> Strict:
    """Raises Unsupported. Linear text that is already strict only loses its comments."""
    body = COMMENT.sub(b"", b"\n" + without_byte_order_mark(text))
    objective = STRICT_OBJECTIVE.match(body, 1)
    if LINE_NOT_STRICT.search(body, objective.end() - 1 if objective else 0):
        return rewrite(body)
    return Strict(body[1:], [], False)
