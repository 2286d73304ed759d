package dev.irsd.probing;

import dev.irsd.codebook.CellState;
import dev.irsd.codebook.Codebook;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Modes;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Groups modes that are equal but for their sign: a tile's channel in all of them is one unknown.
 * With no opposite signs, a part common to all modes cannot be told from the direct channel, so the
 * first shape is counted into that. End-to-end channels are the same either way.
 *
 * <p>Real states that are opposite about a centre c give two modes half a turn apart the channels
 * {@code c S + u} and {@code c S - u}, where S is the sum of the tile's cells. The first part is
 * the same in every mode and joins the direct channel, so such modes still share the unknown u.
 * With any other states, each mode has its own.
 *
 * <p>A tile of one cell has one unknown whatever its states are. Two of them are measured, and each
 * of the others lies at a known place beside those two.
 */
final class ModeShapes {
  private static final int LEVELS = 1 << 16;
  private static final double ROUNDING = 1e-9;

  private final Map<Integer, Term> terms = new TreeMap<>();
  private final List<Contrast> contrasts = new ArrayList<>();

  /**
   * A mode's channel is this unknown of its tile times a factor. The factor of a mode that is
   * measured is 1 or -1, or 0 for the reference.
   */
  record Term(int unknown, double re, double im) {
    Term(int unknown, int sign) {
      this(unknown, sign, 0);
    }
  }

  /** Two modes whose difference shows one unknown. */
  record Contrast(int plus, int minus) {}

  /** A pattern, turned so that its first cell's phase is below half a turn. */
  private record Pattern(IntBuffer levels, int sign) {}

  ModeShapes(Codebook codebook, SoundingPlan plan) {
    groupOpposites(codebook, plan.modes(), plan.usesOpposites());
    if (plan.usesOpposites() && codebook.layout().cellsPerTile() == 1 && contrasts.size() > 1) {
      shareOneUnknown(codebook, plan.schedule());
    }
  }

  private void groupOpposites(Codebook codebook, List<Integer> listed, boolean usesOpposites) {
    boolean pairs = usesOpposites && codebook.layout().states().areOppositeAboutOneCentre();
    Map<Pattern, Integer> firstModes = new HashMap<>();
    for (int mode = 0; mode < codebook.modes(); mode++) {
      firstModes.putIfAbsent(patternOf(codebook, mode), mode);
    }
    Map<Pattern, Term> known = new HashMap<>();
    List<Integer> single = new ArrayList<>();
    for (int mode : listed) {
      Pattern pattern = patternOf(codebook, mode);
      Pattern turned = new Pattern(pattern.levels, -pattern.sign);
      Integer opposite = pairs ? firstModes.get(turned) : null;
      if (opposite == null) {
        single.add(mode);
        continue;
      }
      if (!known.containsKey(pattern)) {
        known.put(pattern, new Term(contrasts.size(), 1));
        known.put(turned, new Term(contrasts.size(), -1));
        terms.put(opposite, new Term(contrasts.size(), -1));
        contrasts.add(new Contrast(mode, opposite));
      }
      terms.put(mode, known.get(pattern));
    }
    int reference = contrasts.isEmpty() ? single.remove(0) : contrasts.get(0).plus;
    terms.putIfAbsent(reference, new Term(0, 0));
    for (int mode : single) {
      terms.put(mode, new Term(contrasts.size(), 1));
      contrasts.add(new Contrast(mode, reference));
    }
  }

  /** Does nothing if the client's schedule measures more than two states. */
  private void shareOneUnknown(Codebook codebook, List<Modes> schedule) {
    List<Integer> scheduled =
        schedule.stream()
            .flatMapToInt(state -> Arrays.stream(state.toArray()))
            .distinct()
            .limit(3)
            .boxed()
            .toList();
    if (!schedule.isEmpty() && (scheduled.size() != 2 || !terms.keySet().containsAll(scheduled))) {
      return;
    }
    Map<Integer, ComplexVector> states = new HashMap<>();
    terms.keySet().forEach(mode -> states.put(mode, stateOf(codebook, mode)));
    Function<Integer, ComplexVector> state = mode -> Objects.requireNonNull(states.get(mode));
    Contrast widest = widest(schedule.isEmpty() ? modes() : scheduled, state);
    ComplexVector plus = state.apply(widest.plus);
    ComplexVector minus = state.apply(widest.minus);
    double span = plus.squaredDistance(minus);
    if (span == 0) {
      return;
    }
    double spanRe = plus.re(0) - minus.re(0);
    double spanIm = plus.im(0) - minus.im(0);
    states.forEach(
        (mode, own) -> {
          double re = 2 * own.re(0) - plus.re(0) - minus.re(0);
          double im = 2 * own.im(0) - plus.im(0) - minus.im(0);
          terms.put(
              mode,
              new Term(0, (re * spanRe + im * spanIm) / span, (im * spanRe - re * spanIm) / span));
        });
    terms.put(widest.plus, new Term(0, 1));
    terms.put(widest.minus, new Term(0, -1));
    contrasts.clear();
    contrasts.add(widest);
  }

  /** The two states that lie furthest apart show the cell with the least error. */
  private static Contrast widest(List<Integer> modes, Function<Integer, ComplexVector> state) {
    Contrast widest = new Contrast(modes.get(0), modes.get(1));
    double most = 0;
    for (int first = 0; first < modes.size(); first++) {
      for (int second = first + 1; second < modes.size(); second++) {
        double span = state.apply(modes.get(first)).squaredDistance(state.apply(modes.get(second)));
        if (span > most * (1 + ROUNDING)) {
          most = span;
          widest = new Contrast(modes.get(first), modes.get(second));
        }
      }
    }
    return widest;
  }

  private static ComplexVector stateOf(Codebook codebook, int mode) {
    double turns = codebook.phaseTurns(mode, 0);
    List<CellState> levels = codebook.layout().states().levels();
    CellState state =
        levels.isEmpty()
            ? new CellState(0, 360 * turns)
            : levels.get((int) (turns * levels.size()));
    double phaseRad = Math.toRadians(state.phaseDeg());
    return ComplexVector.of(
        new double[] {
          state.amplitude() * StrictMath.cos(phaseRad), state.amplitude() * StrictMath.sin(phaseRad)
        });
  }

  /** The listed modes and their opposites, ascending. */
  List<Integer> modes() {
    return List.copyOf(terms.keySet());
  }

  /** One for each unknown of a tile, those of opposite modes first. */
  List<Contrast> contrasts() {
    return contrasts;
  }

  Term term(int mode) {
    return Objects.requireNonNull(terms.get(mode));
  }

  private static Pattern patternOf(Codebook codebook, int mode) {
    int[] levels = new int[codebook.layout().cellsPerTile()];
    int turn =
        Math.round(codebook.phaseTurns(mode, 0) * LEVELS) % LEVELS < LEVELS / 2 ? 0 : LEVELS / 2;
    Arrays.setAll(
        levels,
        cell -> (int) (Math.round(codebook.phaseTurns(mode, cell) * LEVELS) + turn) % LEVELS);
    return new Pattern(IntBuffer.wrap(levels), turn == 0 ? 1 : -1);
  }
}
