package dev.irsd.probing;

import dev.irsd.codebook.Codebook;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Groups modes that are equal but for their sign: a tile's channel in all of them is one unknown.
 * With no opposite signs, a part common to all modes cannot be told from the direct channel, so the
 * first shape is counted into that. End-to-end channels are the same either way.
 *
 * <p>Real states that are opposite about a centre c give two modes half a turn apart the channels
 * {@code c S + u} and {@code c S - u}, where S is the sum of the tile's cells. The first part is
 * the same in every mode and joins the direct channel, so such modes still share the unknown u.
 * With any other states, each mode has its own.
 */
final class ModeShapes {
  private static final int LEVELS = 1 << 16;

  private final Map<Integer, Term> terms = new TreeMap<>();
  private final List<Contrast> contrasts = new ArrayList<>();

  /** A mode's channel is this unknown of its tile times a sign, which is 0 for the reference. */
  record Term(int unknown, int sign) {}

  /** Two modes whose difference shows one unknown. */
  record Contrast(int plus, int minus) {}

  /** A pattern, turned so that its first cell's phase is below half a turn. */
  private record Pattern(IntBuffer levels, int sign) {}

  ModeShapes(Codebook codebook, List<Integer> listed, boolean usesOpposites) {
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
