"""Choices within a patch: how a formula is spelled, and which string it uses."""

from product import Patch, cost
from tools import table, write

SPELLINGS = {
    "The voice alone": ["x"],
    "Exponential": ["2^x", "exp(0.693 * x)", "key_freq(x)"],
    "Whole power": ["x^-4", "1 / (x * x * x * x)"],
    "Logarithm": ["log2(x)", "1.443 * log(x)"],
    "Arc tangent": ["atan(x)", "atan2(x, 1)"],
    "Table": ["lookup(curve, x)", "curve[x]"],
    "Controls in a product": ["f * q * rate / x", "(f * q * rate) / x"],
}


def formula_patch(formula: str, number: int) -> Patch:
    return Patch(write(f"formula{number}.yaml", f"""format: 1
params:
  q: {{default: 1e-7, min: 0, max: 1}}
voice:
  count: 64
  let:
    f: note.freq
    x: 2 + wave
    curve: [0, 0.5, 0.8, 0.9, 1]
  nodes:
    wave: {{type: sine_table, freq: f}}
  out: {formula}
out: voice
"""), 64)


def spellings() -> None:
    """spellings of one formula"""
    rows: list[list[object]] = []
    for kind, formulas in SPELLINGS.items():
        for formula in formulas:
            patch = formula_patch(formula, len(rows))
            rows.append([kind if formula == formulas[0] else "", f"`{formula}`", cost(patch),
                         cost(patch, fused=False)])
    table("Nanoseconds per voice and sample at 64 voices.",
          ["Kind", "Formula", "Luthier", "Unfused"], rows)


def string_patch(node: str, size: int) -> Patch:
    """Long and slack, so that every size fits the rate, and with hardly any loss, so that no mode
    dies away."""
    return Patch(write(f"{node}{size}.yaml", f"""format: 1
voice:
  count: 16
  nodes:
    late: {{type: unit_delay, in: note.velocity}}
    string:
      type: {node}
      force: note.velocity - late
      length: 2
      tension: 150 + note.key
      b1: 0.01
      b3: 0
      intervals: {size + 1}
      max_intervals: {size + 1}
  out: string
out: voice
"""), 16)


def strings() -> None:
    """fd_string against modal_string, by size"""
    rows = [[size, *(cost(string_patch(node, size), fused=fused)
                     for node in ("fd_string", "modal_string") for fused in (True, False))]
            for size in (16, 32, 100, 192)]
    table("Nanoseconds per string and sample at 16 voices.",
          ["Points or modes", "`fd_string`", "Unfused", "`modal_string`", "Unfused"], rows)


def modes_patch(size: int) -> Patch:
    """Low and long-lived, so that every mode sounds throughout."""
    return Patch(write(f"modes{size}.yaml", f"""format: 1
voice:
  count: 16
  nodes:
    late: {{type: unit_delay, in: note.velocity}}
    bank:
      type: modes
      in: note.velocity - late
      freq: 40 + note.key / 10
      ratios: list(k, {size}, k + 1)
      decays: 700
  out: bank / {size}
out: voice
"""), 16)


def modes() -> None:
    """modes against modal_string, by size"""
    rows = []
    for size in (8, 32, 100, 192):
        bank, string = cost(modes_patch(size)), cost(string_patch("modal_string", size))
        rows.append([size, bank, string, string / bank])
    table("Nanoseconds per voice and sample at 16 voices.",
          ["Modes", "`modes`", "`modal_string`", "Ratio"], rows)
