"""Prints a DXF file's layers, polylines and texts as JSON, as ezdxf reads them. Fails if its audit finds a fault."""

import importlib
import json
import sys


def main(path: str) -> None:
    ezdxf = importlib.import_module("ezdxf")
    document = ezdxf.readfile(path)
    audit = document.audit()
    if audit.has_errors or audit.has_fixes:
        sys.exit("; ".join(fault.message for fault in audit.errors + audit.fixes))
    space = document.modelspace()
    json.dump(
        {
            "layers": [layer.dxf.name for layer in document.layers],
            "lines": [{"layer": line.dxf.layer, "points": [[p.x, p.y] for p in line.points()]} for line in space.query("POLYLINE")],
            "texts": [ezdxf.decode_dxf_unicode(text.plain_text()) for text in space.query("TEXT")],
        },
        sys.stdout,
    )


if __name__ == "__main__":
    main(sys.argv[1])
