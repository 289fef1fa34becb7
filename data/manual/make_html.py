#!/usr/bin/env python3
"""Writes the README and docs/ as web pages. Usage: make_html.py CMARK SOURCE_DIR OUT_DIR DEPFILE"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{title}</title>
<link rel="stylesheet" href="style.css">
<nav><a href="index.html#manual">Sifaka manual</a></nav>
{body}</html>
"""


def without_tags(html: str) -> str:
    return re.sub("<.*?>", "", html)


def add_anchor(heading: re.Match[str]) -> str:
    """Named as Markdown viewers name it, so that the pages' links reach it."""
    words = re.sub(r"&\w+;|[^\w -]", "", without_tags(heading[2]).lower())
    return f'<h{heading[1]} id="{words.replace(" ", "-")}">{heading[2]}'


def move_link(link: re.Match[str]) -> str:
    """All the pages go into one folder."""
    target = link[2].removeprefix("docs/").replace("COPYING", "COPYING.txt")
    return link[1] + re.sub(r"\.md\b", ".html", target)


def convert(cmark: str, source: Path) -> str:
    body = subprocess.check_output([cmark, "--extension", "table", source], encoding="utf-8")
    body = re.sub(r"<h(\d)>(.*)(?=</h\1>)", add_anchor, body)
    body = re.sub(r'( href="| src=")([^":]*)(?=")', move_link, body)
    return PAGE.format(title=without_tags(body.partition("\n")[0]), body=body)


def main(cmark: str, root: Path, out: Path, depfile: Path) -> None:
    pages = {root / "README.md": "index"} | {page: page.stem for page in root.glob("docs/*.md")}
    copies = {root / "COPYING": "COPYING.txt", root / "data/manual/style.css": "style.css"}
    copies |= {image: f"images/{image.name}" for image in root.glob("docs/images/*")}
    shutil.rmtree(out, ignore_errors=True)
    (out / "images").mkdir(parents=True)
    for source, name in pages.items():
        (out / f"{name}.html").write_text(convert(cmark, source), encoding="utf-8")
    for source, name in copies.items():
        shutil.copyfile(source, out / name)
    needs = (re.sub(r"[ #]", r"\\\g<0>", str(source)) for source in pages | copies)
    depfile.write_text(f"{out}: {' '.join(needs)}\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1], *map(Path, sys.argv[2:5]))
