package dev.irsd.importing.internal.arrays;

import static dev.irsd.importing.internal.arrays.AxisNames.ANTENNA;
import static dev.irsd.importing.internal.arrays.AxisNames.CELL;
import static dev.irsd.importing.internal.arrays.AxisNames.MODE;
import static dev.irsd.importing.internal.arrays.AxisNames.RECEIVER;
import static dev.irsd.importing.internal.arrays.AxisNames.TILE;
import static java.util.stream.Collectors.joining;

import dev.irsd.files.Spelling;
import dev.irsd.importing.Imported;
import dev.irsd.importing.internal.numbers.Numbers;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Vectors;
import java.io.IOException;
import java.util.AbstractList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Consumer;

/** A file's problems. Each is made when it is asked for, so the heap holds only one at a time. */
public final class ArrayProblems extends AbstractList<Imported> implements RandomAccess {
  private final ArrayRequest request;
  private final ProblemIndices indices;
  private final Map<Role, Source> sources = new EnumMap<>(Role.class);
  private final int receivers;
  private final int tiles;
  private final int modes;
  private final int cells;
  private final int antennas;

  private record Source(Tensor tensor, Numbers numbers) {}

  ArrayProblems(ArrayRequest request, List<Tensor> tensors, Consumer<String> notes)
      throws IOException {
    this.request = request;
    this.indices = new ProblemIndices(tensors, request.each(), request.where());
    this.receivers = indices.lengthInProblem(RECEIVER);
    this.tiles = indices.lengthInProblem(TILE);
    this.modes = indices.lengthInProblem(MODE);
    this.cells = indices.lengthInProblem(CELL);
    this.antennas = indices.lengthInProblem(ANTENNA);
    checkShape(tensors.get(0));
    for (Tensor tensor : tensors) {
      sources.put(tensor.role(), new Source(tensor, tensor.array().numbers()));
    }
    notes.accept("read " + tensors.stream().map(Tensor::toString).collect(joining(" and ")));
  }

  @Override
  public int size() {
    return indices.count();
  }

  /** Synchronized, since an array's numbers are for one thread at a time. */
  @Override
  public synchronized Imported get(int problem) {
    Map<String, Integer> fixed = indices.of(Objects.checkIndex(problem, size()));
    String label = indices.label(fixed);
    try {
      return new Imported(label, List.of(), channels(fixed));
    } catch (InvalidInputException fault) {
      throw label.isEmpty() ? fault : fault.within(label + ": ");
    }
  }

  /** Makes every problem once, so that a bad value late in a file cannot cut a result short. */
  ArrayProblems checked() {
    forEach(problem -> {});
    return this;
  }

  private void checkShape(Tensor surface) {
    CellModes cellModes = request.cellModes();
    if (surface.axes().contains(CELL) != (cellModes != null)) {
      throw new InvalidInputException(
          surface.toString(),
          cellModes == null
              ? "holds cells; which modes have they? Give --phase-bits B for a tile at each cell,"
                  + " or --config FILE for its codebook"
              : "has no axis named cell, which --phase-bits and --config need");
    }
    if (cellModes == null) {
      Limits.checkShape(receivers, tiles, modes, antennas);
    } else {
      CellChannels.checkShape(receivers, cells, antennas);
      cellModes.checkShape(receivers, cells, antennas);
    }
  }

  private Channels channels(Map<String, Integer> fixed) {
    double[] direct =
        sources.containsKey(Role.DIRECT)
            ? values(Role.DIRECT, fixed)
            : conjugatedIfAsked(Role.DIRECT, new double[2 * receivers * antennas]);
    double[] surface = sources.containsKey(Role.TILES) ? values(Role.TILES, fixed) : cascade(fixed);
    CellModes cellModes = request.cellModes();
    return cellModes == null
        ? new Channels(receivers, tiles, modes, antennas, direct, surface)
        : cellModes.apply(new CellChannels(receivers, cells, antennas, direct, surface));
  }

  /** [receiver][cell][antenna] = from[receiver][cell] * to[cell][antenna]. */
  private double[] cascade(Map<String, Integer> fixed) {
    double[] to = hop(Role.TO_SURFACE, fixed, cells, antennas);
    double[] from = hop(Role.FROM_SURFACE, fixed, receivers, cells);
    int width = 2 * antennas;
    double[] cascaded = new double[receivers * cells * width];
    for (int pair = 0; pair < receivers * cells; pair++) {
      Vectors.addComplex(
          from[2 * pair],
          from[2 * pair + 1],
          to,
          pair % cells * width,
          cascaded,
          pair * width,
          width);
    }
    return cascaded;
  }

  private double[] hop(Role role, Map<String, Integer> fixed, int... shape) {
    double[] parts = values(role, fixed);
    try {
      Channels.checkValues("", parts, shape);
    } catch (InvalidInputException fault) {
      String name = Spelling.excerpt(source(role).tensor().array().name());
      throw fault.within(name + " at " + role.axes() + " = ");
    }
    return parts;
  }

  private double[] values(Role role, Map<String, Integer> fixed) {
    Source source = source(role);
    return conjugatedIfAsked(role, source.tensor().slice(source.numbers(), fixed));
  }

  private double[] conjugatedIfAsked(Role role, double[] parts) {
    if (request.conjugated().contains(role)) {
      for (int at = 1; at < parts.length; at += 2) {
        parts[at] = -parts[at];
      }
    }
    return parts;
  }

  private Source source(Role role) {
    return Objects.requireNonNull(sources.get(role));
  }
}
