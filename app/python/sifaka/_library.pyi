# The extension that make_extension.py generates. C's types end here.
from typing import Any

ffi: Any
lib: Any
