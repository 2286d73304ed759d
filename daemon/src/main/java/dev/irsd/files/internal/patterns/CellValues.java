package dev.irsd.files.internal.patterns;

import java.util.function.IntToDoubleFunction;

/** A file's number for each cell of each pattern, before anyone knows what the numbers mean. */
public record CellValues(
    int count, IntToDoubleFunction re, IntToDoubleFunction im, boolean isComplex) {}
