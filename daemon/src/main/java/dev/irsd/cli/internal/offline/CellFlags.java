package dev.irsd.cli.internal.offline;

import com.google.common.base.CharMatcher;
import dev.irsd.cli.Programs;
import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.CellState;
import dev.irsd.codebook.CellStates;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Picocli mixins that describe real cells, as [surface] does in a config. */
final class CellFlags {
  private CellFlags() {}

  /** What a cell does at each level. */
  static final class States {
    private static final Pattern PAIR = Pattern.compile("\\[([^\\[\\],]+),([^\\[\\],]+)]");

    @Option(
        names = "--states",
        paramLabel = "LIST",
        description =
            "Each level's gain in dB and phase in degrees, as in '[[-2.4,-82],[-2.7,27]]'. Default: ideal cells.")
    private @Nullable String list;

    CellStates read() {
      if (list == null) {
        return CellStates.IDEAL;
      }
      String text = CharMatcher.whitespace().removeFrom(list);
      List<MatchResult> pairs = PAIR.matcher(text).results().toList();
      if (!text.equals(
          pairs.stream().map(MatchResult::group).collect(Collectors.joining(",", "[", "]")))) {
        throw new InvalidInputException("--states", "must have the form [[gain_db,phase_deg],...]");
      }
      List<CellState> levels = pairs.stream().map(States::state).toList();
      return Programs.namingFlags(() -> CellStates.of(levels));
    }

    private static CellState state(MatchResult pair) {
      String place = "--states " + Spelling.excerpt(pair.group());
      try {
        return new CellState(Double.parseDouble(pair.group(1)), Double.parseDouble(pair.group(2)));
      } catch (NumberFormatException fault) {
        throw new InvalidInputException(place, "must be two numbers");
      } catch (InvalidInputException fault) {
        throw new InvalidInputException(place, fault.place() + " " + fault.reason());
      }
    }
  }

  /** How large a cell is. */
  static final class Size {
    @Option(
        names = "--frequency-ghz",
        paramLabel = "X",
        description = "With the next two, the cells' size. Default: half a wavelength square.")
    private @Nullable Double frequencyGhz;

    @Option(names = "--cell-width-mm", paramLabel = "X", description = "From column to column.")
    private @Nullable Double widthMm;

    @Option(names = "--cell-height-mm", paramLabel = "X", description = "From row to row.")
    private @Nullable Double heightMm;

    Optional<CellSize> read() {
      if (frequencyGhz == null && widthMm == null && heightMm == null) {
        return Optional.empty();
      }
      return Optional.of(
          Programs.namingFlags(
              () ->
                  new CellSize.Physical(
                      given("frequency_ghz", frequencyGhz),
                      given("cell_width_mm", widthMm),
                      given("cell_height_mm", heightMm))));
    }

    private static double given(String key, @Nullable Double value) {
      if (value == null) {
        throw new InvalidInputException(
            key, "is missing: --frequency-ghz, --cell-width-mm and --cell-height-mm go together");
      }
      return value;
    }
  }
}
