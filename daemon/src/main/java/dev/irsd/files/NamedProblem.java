package dev.irsd.files;

import dev.irsd.model.Problem;
import org.jspecify.annotations.Nullable;

/** A problem, and the name that its file gave it. */
public record NamedProblem(@Nullable String name, Problem problem) {}
