"""From the file that someone keeps to chunks of their cells, and from a chunk to births."""

from worker.intake.chunks import Chunk, read_cells
from worker.intake.files import Intake, read_file
from worker.intake.layout import Layout
from worker.intake.limits import MAX_FILE_BYTES
from worker.intake.options import NeedsOption, ReadOptions, RowDefaults
from worker.intake.rows import ParsedChunk, parse_chunk

__all__ = [
    "MAX_FILE_BYTES",
    "Chunk",
    "Intake",
    "Layout",
    "NeedsOption",
    "ParsedChunk",
    "ReadOptions",
    "RowDefaults",
    "parse_chunk",
    "read_cells",
    "read_file",
]
