package dev.irsd.files.internal.patterns;

import static dev.irsd.files.internal.patterns.PatternChoices.word;

import dev.irsd.codebook.CellState;
import dev.irsd.codebook.CellStates;
import dev.irsd.codebook.Codebook;
import dev.irsd.files.internal.patterns.PatternChoices.Units;
import dev.irsd.model.InvalidInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the units of a file's numbers, and turns each into a codebook's nominal phase. Level m has
 * the phase m / 2^bits of a turn or, if the cells' real states are given, the phase of state m.
 */
public final class PhaseUnits {
  /** Enough for radians with one decimal, and too little for a level to pass as radians. */
  private static final int NEAR_DEGREES = 3;

  /** The share by which the sizes of phasors or of signs may differ through rounding. */
  private static final double SIZE_TOLERANCE = 0.05;

  private final CellValues values;
  private final int cells;
  private final int levels;
  private final boolean isContinuous;
  private final boolean hasStates;
  private final boolean hasNegativeValue;
  private final double[] levelTurns;
  private final @Nullable Units given;

  public PhaseUnits(
      CellValues values, int cells, int phaseBits, CellStates states, @Nullable Units given) {
    this.values = values;
    this.cells = cells;
    this.levels = 1 << phaseBits;
    this.isContinuous = phaseBits == Codebook.CONTINUOUS;
    this.hasStates = !states.isIdeal();
    this.levelTurns =
        hasStates
            ? states.levels().stream()
                .mapToDouble(CellState::phaseDeg)
                .map(deg -> deg / 360)
                .toArray()
            : IntStream.range(0, levels).mapToDouble(level -> (double) level / levels).toArray();
    this.given = given;
    this.hasNegativeValue = any(value -> value < 0);
  }

  /** Whether the numbers are levels, and nobody said otherwise. */
  public boolean areLevels() {
    return (given == Units.LEVELS || (given == null && !values.isComplex())) && fits(Units.LEVELS);
  }

  /**
   * The nominal phases in turns, in the order of the values.
   *
   * @param fault makes the refusal of the value with this index, for this reason
   */
  public double[] turns(
      String name,
      BiFunction<Integer, String, InvalidInputException> fault,
      Consumer<String> notes) {
    Units units = given != null ? given : onlyUnitsThatFit(name);
    if (isContinuous && units == Units.LEVELS) {
      throw new InvalidInputException(name, "holds levels, which need --phase-bits of 1 to 3");
    }
    double[] turns = new double[values.count()];
    for (int at = 0; at < turns.length; at++) {
      turns[at] = nominalTurns(units, at);
      if (Double.isNaN(turns[at])) {
        throw fault.apply(at, misfit(units, at));
      }
    }
    if (units != Units.LEVELS) {
      notes.accept("the values were taken as " + word(units) + meaning(units));
    } else if (hasStates) {
      notes.accept("the values were taken as levels, so the states play no part");
    }
    return turns;
  }

  /** If none fit, those that fit most of the values, so that the refusal names the odd one. */
  private Units onlyUnitsThatFit(String name) {
    if (values.isComplex()) {
      return Units.PHASORS;
    }
    if (isContinuous) {
      throw new InvalidInputException(
          name,
          "can be in any units, since --phase-bits 0 allows any phase; which are they?"
              + " Give --units radians, degrees, turns or signs");
    }
    if (fits(Units.LEVELS)) {
      return Units.LEVELS;
    }
    List<Units> plausible = new ArrayList<>(List.of(Units.LEVELS, Units.SIGNS));
    if (any(value -> Math.abs(value) > 0.1 && value != Math.rint(value))) {
      plausible.add(0, Units.RADIANS);
    }
    if (any(value -> Math.abs(value) > 10)) {
      plausible.add(0, Units.DEGREES);
    }
    List<Units> fitting = plausible.stream().filter(this::fits).toList();
    if (fitting.size() > 1) {
      throw new InvalidInputException(
          name,
          "has values that fit several units; which are they? Give "
              + fitting.stream()
                  .map(units -> "--units " + word(units))
                  .collect(Collectors.joining(" or ")));
    }
    return fitting.isEmpty()
        ? plausible.stream().max(Comparator.comparingLong(this::countFitting)).orElseThrow()
        : fitting.get(0);
  }

  /** NaN if the value stands for no level. */
  private double nominalTurns(Units units, int at) {
    double re = values.re().applyAsDouble(at);
    if (units != Units.PHASORS && values.im().applyAsDouble(at) != 0) {
      return Double.NaN;
    }
    return switch (units) {
      case LEVELS ->
          re >= 0 && re < levels && re == Math.rint(re) ? Math.abs(re) / levels : Double.NaN;
      case SIGNS -> isSign(at) ? nearest(phaseTurns(units, at)) : Double.NaN;
      case PHASORS -> hasUsualSize(at) ? nearest(phaseTurns(units, at)) : Double.NaN;
      case DEGREES -> looksLikeLevel(re) ? Double.NaN : nearest(phaseTurns(units, at));
      case RADIANS, TURNS -> nearest(phaseTurns(units, at));
    };
  }

  private double phaseTurns(Units units, int at) {
    double re = values.re().applyAsDouble(at);
    return switch (units) {
      case SIGNS, PHASORS -> Math.atan2(values.im().applyAsDouble(at), re) / (2 * Math.PI);
      case RADIANS -> re / (2 * Math.PI);
      case DEGREES -> re / 360;
      case TURNS, LEVELS -> re;
    };
  }

  /** NaN unless exactly one level is near. */
  private double nearest(double turns) {
    if (isContinuous) {
      return (turns - Math.floor(turns)) % 1;
    }
    double found = Double.NaN;
    for (int level = 0; level < levels; level++) {
      if (isNear(turns, levelTurns[level])) {
        if (!Double.isNaN(found)) {
          return Double.NaN;
        }
        found = (double) level / levels;
      }
    }
    return found;
  }

  private static boolean isNear(double turns, double levelTurns) {
    double apart = turns - levelTurns;
    // A huge number has lost its fraction, and would be near level 0.
    return Math.abs(turns) < 1e6 && Math.abs(apart - Math.rint(apart)) * 360 <= NEAR_DEGREES;
  }

  /** One slip, such as a 90 among levels, must not make all the levels 0 degrees. */
  private boolean looksLikeLevel(double value) {
    return given == null && value >= 1 && value <= NEAR_DEGREES && value == Math.rint(value);
  }

  /** Codebooks are often scaled so that each pattern has the norm 1. */
  private boolean isSign(int at) {
    double size = size(at);
    return size == 1
        || (Math.abs(size * Math.sqrt(cells) - 1) < SIZE_TOLERANCE
            && size == size(0)
            && (given != null || hasNegativeValue));
  }

  /** Sizes that differ may be a taper, which a codebook cannot hold. */
  private boolean hasUsualSize(int at) {
    double size = size(at);
    return size > 0
        && Double.isFinite(size)
        && (given != null || hasStates || Math.abs(size / size(0) - 1) < SIZE_TOLERANCE);
  }

  private double size(int at) {
    return Math.hypot(values.re().applyAsDouble(at), values.im().applyAsDouble(at));
  }

  private String misfit(Units units, int at) {
    double re = values.re().applyAsDouble(at);
    boolean isNumber = Double.isFinite(size(at));
    if (isNumber && units != Units.PHASORS && values.im().applyAsDouble(at) != 0) {
      return "is complex, so it is not in " + word(units) + "; give --units phasors";
    }
    if (units == Units.LEVELS) {
      return "must be a level from 0 to "
          + (levels - 1)
          + (Double.isNaN(re) ? "" : ", not " + re)
          + (given == null && isNumber ? "; if the values are phases, give their --units" : "");
    }
    if (!isNumber) {
      return "must be a finite number";
    }
    if (units == Units.SIGNS && !isSign(at)) {
      return "must be 1 or -1 like the other signs, not " + shown(re);
    }
    if (units == Units.PHASORS && !hasUsualSize(at)) {
      return size(at) == 0
          ? "is zero, which has no phase"
          : "has the size "
              + shown(size(at))
              + ", but the first phasor has "
              + shown(size(0))
              + "; to keep only the phases, give --units phasors";
    }
    if (units == Units.DEGREES && looksLikeLevel(re)) {
      return "is " + shown(re) + ", like a level, but other values look like degrees; give --units";
    }
    double turns = phaseTurns(units, at);
    String phase =
        "has a phase of "
            + (units == Units.RADIANS ? shown(re) + " radians, or " : "")
            + shown(360 * turns)
            + " degrees, which is ";
    if (Arrays.stream(levelTurns).anyMatch(level -> isNear(turns, level))) {
      return phase + "that of several states; write the patterns as levels";
    }
    return phase
        + "not within "
        + NEAR_DEGREES
        + " degrees of a level ("
        + levelPhases()
        + "); "
        + (hasStates
            ? "for evenly spaced phases, leave out --states"
            : "check --phase-bits, or give irsd codebook import the cells' real --states");
  }

  private String meaning(Units units) {
    if (isContinuous) {
      return "";
    }
    if (units == Units.SIGNS && !hasStates) {
      return ": 1 is level 0, and -1 is level " + levels / 2;
    }
    return ", with levels 0 to "
        + (levels - 1)
        + (hasStates ? " at the states' " : " at the nominal ")
        + levelPhases()
        + " degrees";
  }

  private String levelPhases() {
    return Arrays.stream(levelTurns)
        .mapToObj(turns -> shown(360 * turns))
        .collect(Collectors.joining(", "));
  }

  private static String shown(double value) {
    return Math.abs(value) < 1e9
        ? new BigDecimal(value).round(new MathContext(5)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private boolean fits(Units units) {
    return IntStream.range(0, values.count())
        .noneMatch(at -> Double.isNaN(nominalTurns(units, at)));
  }

  /** Zeros fit nearly any units, so they do not count. */
  private long countFitting(Units units) {
    return IntStream.range(0, values.count())
        .filter(at -> size(at) != 0 && !Double.isNaN(nominalTurns(units, at)))
        .count();
  }

  private boolean any(DoublePredicate test) {
    return IntStream.range(0, values.count()).mapToDouble(values.re()).anyMatch(test);
  }
}
