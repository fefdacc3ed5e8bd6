"""Draws an ablation as bars. The SVG is written directly, which keeps it to a few kilobytes."""
from collections.abc import Sequence
from html import escape

from scores import Contest
from worth import BASE_ROW, Row

# In pixels. A line has a label, a bar that starts at AXIS, and two numbers.
LINE, TOP, COLUMN = 14, 44, 400
AXIS, LONGEST_BAR, PERCENT_END, SOLVED_END = 205, 75, 345, 380
STYLE = ("text{font:11px sans-serif;fill:#222}.head{font-weight:bold}.end{text-anchor:end}"
         ".better{fill:#0072b2}.worse{fill:#d55e00}.virtual{fill:#999}")


def text(x: int, y: int, words: str, style: str = "") -> str:
    attribute = f' class="{style}"' if style else ""
    return f'<text x="{x}" y="{y}"{attribute}>{escape(words)}</text>'


def two_columns(groups: list[list[Row]]) -> list[list[list[Row]]]:
    """Keeps the order, and makes the longer column as short as can be."""
    splits = ([groups[:cut], groups[cut:]] for cut in range(1, len(groups) + 1))
    columns = min(splits, key=lambda split: max(map(height_of, split)))
    return [column for column in columns if column]


def height_of(groups: list[list[Row]]) -> int:
    return LINE * sum(len(rows) + 2 for rows in groups)


def draw_worth(groups: list[list[Row]], contests: Sequence[Contest]) -> str:
    base_par2, base_solved = BASE_ROW.par2(contests), BASE_ROW.solved(contests)
    changes = {row: row.par2(contests) / base_par2 - 1 for rows in groups for row in rows}
    # No gain exceeds 100%. A greater loss is cut off there, so that it does not flatten the rest.
    reach = min(1.0, max(abs(change) for change in changes.values())) or 1.0

    def draw_row(row: Row, x: int, y: int) -> str:
        change = changes[row]
        length = LONGEST_BAR * min(1.0, abs(change) / reach)
        style = "virtual" if len(row.solvers) > 1 else "better" if change < 0 else "worse"
        label = text(x + 18, y, row.label)
        if row.solvers == BASE_ROW.solvers:
            return label
        return (f'{label}<rect x="{x + AXIS - length * (change < 0):.1f}" y="{y - 9}" '
                f'width="{length:.1f}" height="10" class="{style}"/>'
                + text(x + PERCENT_END, y, f"{change:+.1%}", "end")
                + text(x + SOLVED_END, y, f"{row.solved(contests) - base_solved:+}", "end"))

    columns = two_columns(groups)
    shapes = [text(10, 16, "Change in PAR-2 (left is better), and in instances solved", "head"),
              text(10, 30, f"The base solves {base_solved} of {len(contests)}, "
                           f"with PAR-2 {base_par2:.2f}.")]
    for index, column in enumerate(columns):
        x, y = index * COLUMN, TOP + LINE
        for rows in column:
            shapes += [text(x + 10, y, f"--{rows[0].option}" if rows[0].option else "overall",
                            "head"),
                       f'<path d="M{x + AXIS} {y + 3}v{LINE * len(rows)}" stroke="#222"/>',
                       *(draw_row(row, x, y + LINE * line) for line, row in enumerate(rows, 1))]
            y += height_of([rows])
    width, height = COLUMN * len(columns), TOP + max(map(height_of, columns))
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}">', f"<style>{STYLE}</style>",
        f'<rect width="{width}" height="{height}" fill="#fff"/>', *shapes, "</svg>\n"])
