package dev.irsd.control;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Which codebook mode each position on a frame's mode axis holds. Immutable. */
public final class ModeAxis {
  private final int[] modeByPosition;
  private final int[] positionByMode;

  /** Refuses a mode that the codebook lacks, or that is listed twice. */
  public ModeAxis(int codebookModes, int... listed) {
    modeByPosition = listed.clone();
    positionByMode = new int[codebookModes];
    Arrays.fill(positionByMode, Modes.NONE);
    for (int position = 0; position < listed.length; position++) {
      int mode = listed[position];
      if (mode < 0 || mode >= codebookModes) {
        throw new InvalidInputException(
            "modes[" + position + "]",
            "must be from 0 to " + (codebookModes - 1) + ", not " + Integer.toUnsignedLong(mode));
      }
      if (positionByMode[mode] != Modes.NONE) {
        throw new InvalidInputException(
            "modes[" + position + "]",
            "mode " + mode + " is already at modes[" + positionByMode[mode] + "]");
      }
      positionByMode[mode] = position;
    }
  }

  /** The whole codebook, in order. */
  public static ModeAxis all(int codebookModes) {
    return new ModeAxis(codebookModes, IntStream.range(0, codebookModes).toArray());
  }

  /** An empty list stands for the whole codebook. */
  public static ModeAxis of(int codebookModes, List<Integer> listed) {
    return listed.isEmpty()
        ? all(codebookModes)
        : new ModeAxis(codebookModes, listed.stream().mapToInt(Integer::intValue).toArray());
  }

  public int size() {
    return modeByPosition.length;
  }

  /** Whether it holds every mode, in order. */
  public boolean isWholeCodebook() {
    return size() == positionByMode.length
        && IntStream.range(0, size()).allMatch(position -> modeAt(position) == position);
  }

  public int modeAt(int position) {
    return modeByPosition[position];
  }

  /** {@link Modes#NONE} for any number that is not a mode on this axis. */
  public int positionOf(int mode) {
    return mode >= 0 && mode < positionByMode.length ? positionByMode[mode] : Modes.NONE;
  }
}
