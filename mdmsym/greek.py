"""Greek letters and their names. A symbol is stored under the name: Δ is `Delta`."""

_SMALL = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ζ": "zeta",
    "η": "eta", "θ": "theta", "ι": "iota", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu",
    "ξ": "xi", "π": "pi", "ρ": "rho", "σ": "sigma", "τ": "tau", "υ": "upsilon", "φ": "phi",
    "χ": "chi", "ψ": "psi", "ω": "omega",
}  # fmt: skip
NAMES = _SMALL | {letter.upper(): _SMALL[letter].title() for letter in "γδθλξπσυφψω"}
"""Each letter that does not look like a Latin one, and its name."""

LETTERS = {name: letter for letter, name in NAMES.items()}

_VARIANTS = {"∆": "Delta", "µ": "mu", "ϕ": "phi", "ϑ": "theta", "ϵ": "epsilon"}
_SUBSCRIPTS = {chr(0x2080 + digit): str(digit) for digit in range(10)}
_TO_NAMES = str.maketrans(NAMES | _VARIANTS | _SUBSCRIPTS)


def spelled_out(name: str) -> str:
    return name.translate(_TO_NAMES)
