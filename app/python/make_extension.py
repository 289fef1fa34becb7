"""Writes the C source of sifaka._library, with cffi, from the library's public headers.

Usage: make_extension.py OUTPUT HEADER_FOLDER...
"""

import re
import sys
from pathlib import Path

import cffi

# The little that the package needs from GLib. The compiler fills in each `...`.
GLIB = """
typedef int gboolean;
typedef unsigned int guint;
typedef size_t gsize;
typedef void *gpointer;
typedef char **GStrv;
typedef uint32_t GQuark;
typedef struct { GQuark domain; int code; char *message; } GError;
typedef ... GBytes;
typedef ... GCancellable;

gpointer g_try_malloc(gsize);
void g_strfreev(GStrv);
void g_error_free(GError *);
void g_object_unref(gpointer);
GCancellable *g_cancellable_new(void);
void g_cancellable_cancel(GCancellable *);
GQuark g_file_error_quark(void);
GQuark g_io_error_quark(void);
int g_file_error_from_errno(int);
int g_io_error_from_errno(int);

extern "Python" void report_progress(double, gpointer);
extern "Python" void report_warning(const char *, gpointer);
"""


def read_declarations(name: str, unread: dict[str, Path]) -> str:
    """A header and those that it includes, without the macros that cffi cannot read."""
    if name not in unread:
        return ""
    text = unread.pop(name).read_text(encoding="utf-8")
    includes = re.findall(r"^#include <sifaka/(.+)>", text, re.MULTILINE)
    text = re.sub(r"^#define (SFK_\w+) [\d.e]+$", r"static const double \1;", text, flags=re.M)
    text = re.sub(r"^(#.*|G_.*|SFK_API )", "", text, flags=re.MULTILINE)
    return "".join(read_declarations(include, unread) for include in includes) + text


def main(output: str, *folders: str) -> None:
    headers = {path.name: path for folder in folders for path in Path(folder).glob("*.h")}
    Path(output + ".d").write_text(
        f"{output}: " + " ".join(str(path).replace(" ", r"\ ") for path in headers.values()) + "\n"
    )
    ffi = cffi.FFI()
    ffi.cdef(GLIB + read_declarations("sifaka.h", headers))
    ffi.set_source("sifaka._library", "#include <sifaka/sifaka.h>")
    ffi.emit_c_code(output)


if __name__ == "__main__":
    main(*sys.argv[1:])
