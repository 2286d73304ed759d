package dev.irsd.instrument.internal.readings;

import dev.irsd.files.internal.PatternLayout;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a log. A column is given by its name, or by its number from 1.
 *
 * @param shape that of a lab's log; a log of irsd states its own
 * @param notes hears how the file was understood
 */
public record LogAnswers(
    SurfaceShape shape,
    @Nullable String patternColumn,
    PatternLayout.@Nullable Digits digits,
    List<String> powerColumns,
    @Nullable PowerUnit unit,
    Consumer<String> notes) {}
