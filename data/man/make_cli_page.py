#!/usr/bin/env python3
"""Writes the man page of sifaka-cli from its own help: make_cli_page.py SIFAKA_CLI OUTPUT"""

import os
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

# A term is indented by two or four columns. Its text follows after a gap, or on deeper lines.
ENTRY = re.compile(r"^( {2}| {4})(\S+(?: \S+)*)((?: {2}.*)?(?:\n {5}.*)*)", re.MULTILINE)

HEAD = r""".TH SIFAKA-CLI 1 "" "Sifaka" "User Commands"
.nh
.ad l
.SH NAME
sifaka\-cli \- analyse, transform, morph and render sounds as partials
.SH SYNOPSIS"""
TAIL = r""".SH EXIT STATUS
0 when done, 1 when failed, 2 for wrong usage.
.SH SEE ALSO
.BR sifaka (1)"""


def ask_help(program: str, *command: str) -> list[str]:
    """The paragraphs of the help, untranslated."""
    environment = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": ""}
    text = subprocess.check_output([program, *command, "--help"], env=environment, encoding="utf-8")
    return text.rstrip().split("\n\n")


def escape(text: str) -> str:
    return r"\&" + " ".join(text.split()).replace("\\", r"\e").replace("-", r"\-")


def format_entries(paragraph: str) -> list[str]:
    lines = []
    for indent, term, text in ENTRY.findall(paragraph):
        entry = [".TP", rf"\fB{escape(term)}\fR", escape(text)]
        lines += [".RS", *entry, ".RE"] if len(indent) > 2 else entry
    return lines


def make_page(program: str) -> list[str]:
    _, listing, *notes = ask_help(program)
    lines = [HEAD]
    commands_by_group: dict[str, list[str]] = defaultdict(list)
    for _, command, _ in ENTRY.findall(listing):
        heading, *paragraphs = ask_help(program, command)
        lines += [escape(heading.splitlines()[0].removeprefix("Usage:")), ".br"]
        for paragraph in paragraphs:
            if ENTRY.search(paragraph):
                commands_by_group[paragraph].append(command)
            elif paragraph not in notes:
                notes.append(paragraph)
    lines += [".SH DESCRIPTION", "\n.PP\n".join(map(escape, notes))]
    lines += [".SH COMMANDS", *format_entries(listing), ".SH OPTIONS"]
    for group, commands in commands_by_group.items():
        title = group.splitlines()[0].removesuffix(":")
        lines += [f".SS {escape(title)}", f"For {', '.join(commands)}.", *format_entries(group)]
    return [*lines, TAIL, ""]


if __name__ == "__main__":
    Path(sys.argv[2]).write_text("\n".join(make_page(sys.argv[1])), encoding="utf-8")
