"""FuseSoC generator: runs `dekatron verilog`, and `dekatron c-header` for what a processor drives.

FuseSoC starts it with the first `python3` on the path, which need not be FuseSoC's own, so it uses
only the standard library.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path


def dekatron() -> list[str]:
    """$DEKATRON, or else this checkout through Cargo, or else an installed command."""
    if named := os.environ.get("DEKATRON"):
        return [named]
    manifest = Path(__file__).resolve().parents[1] / "Cargo.toml"
    if manifest.is_file() and shutil.which("cargo"):
        return ["cargo", "run", "-q", "--release", f"--manifest-path={manifest}", "--"]
    return ["dekatron"]


def write(name: str, arguments: list[str]) -> None:
    try:
        subprocess.run([*dekatron(), *arguments, "-o", name], check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Cannot generate {name}: {error}. Install Rust, or set DEKATRON.")


def settings(path: Path) -> dict[str, str]:
    """The `name: value` lines of FuseSoC's YAML input, at any depth. None of ours needs more."""
    lines = re.findall(r"^ *(\w+): +(.+)$", path.read_text(), re.MULTILINE)
    return {name: value.strip("'\"") for name, value in lines}


def main() -> None:
    given = settings(Path(sys.argv[1]))
    top, size = given["top"], given.get("size", "standard")
    technology = ["--asic"] if given.get("asic") == "true" else []
    only = ["--only", given["only"]] if "only" in given else []
    is_instructions = top in ("pcpi", "cfu")
    format = given.get("format", "decimal64")
    is_ieee = (
        is_instructions
        or top == "spi"
        or given.get("ieee") == "true"
        or "format" in given
    )
    ieee = ["--format", format] if is_ieee else []
    bits = format.removeprefix("decimal").replace("64", "")
    family = f"dekatron_ieee{bits}" if ieee else "dekatron"
    is_plain = is_instructions or (top == "spi" and not bits)
    name = f"dekatron_{top}" if is_plain else f"{family}_{top}"
    options = ["--top", top, "--size", size, *technology, *only, *ieee]
    write(f"{name}.v", ["verilog", *options])
    files = [{f"{name}.v": {"file_type": "verilogSource"}}]
    if is_instructions or top in ("wishbone", "axi", "spi"):
        write(f"{family}.h", ["c-header", *ieee, *only])
        files.append({f"{family}.h": {"file_type": "user"}})
    core = {
        "name": given["vlnv"],
        "filesets": {"rtl": {"files": files}},
        "targets": {"default": {"filesets": ["rtl"]}},
    }
    # JSON is YAML too.
    lines = (f"{key}: {json.dumps(value)}\n" for key, value in core.items())
    Path(f"{name}.core").write_text("CAPI=2:\n" + "".join(lines))


if __name__ == "__main__":
    main()
