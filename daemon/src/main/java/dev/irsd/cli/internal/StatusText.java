package dev.irsd.cli.internal;

import static dev.irsd.cli.TextTable.left;

import com.google.common.collect.Lists;
import dev.irsd.cli.TextTable;
import dev.irsd.control.internal.TileText;
import dev.irsd.v1.BoardStatus;
import dev.irsd.v1.DaemonStatus;
import java.io.PrintWriter;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A daemon's status for people. */
public final class StatusText {
  private static final int MODES_A_LINE = 32;

  private StatusText() {}

  public static String summary(DaemonStatus status) {
    long boardsUp = status.getBoardsList().stream().filter(BoardStatus::getUp).count();
    String state =
        status.getControllingClient().isEmpty()
            ? "idle"
            : "serving " + status.getControllingClient();
    return (status.getSlotThreadStuck() ? "STUCK" : state)
        + (status.getHeldModesCount() > 0 ? ", held by an operator" : "")
        + "; "
        + boardsUp
        + " of "
        + status.getBoardsCount()
        + " boards up; "
        + outcomes(status);
  }

  public static void print(DaemonStatus status, PrintWriter out) {
    TextTable table =
        new TextTable(
            left("irsd " + status.getVersion()),
            left("up for " + (long) status.getUptimeS() + " s"));
    table.add("State", summary(status));
    table.add(
        "Solver",
        status.getSolver() + ", with a deadline of " + status.getDeadlineUs() / 1e3 + " ms");
    table.add(
        "Objective",
        (status.getObjective() == dev.irsd.v1.Objective.OBJECTIVE_MAX_MARGIN
                ? "max_margin, at "
                : "min_power, up to ")
            + status.getMaxPowerDbm()
            + " dBm");
    table.add(
        "Codebook", status.getCodebookFingerprint() + ", " + status.getModesPerTile() + " modes");
    CellText.addLines(table, "Modes", modeLines(status, status.getModesList(), "?", '?'));
    if (status.getHeldModesCount() > TileText.MOST_LISTED
        && status.getHeldModesList().equals(status.getModesList())) {
      table.add("Held", "all " + status.getTiles() + " tiles, as above");
    } else if (status.getHeldModesCount() > 0) {
      CellText.addLines(table, "Held", modeLines(status, status.getHeldModesList(), "free", '-'));
    }
    for (BoardStatus board : status.getBoardsList()) {
      table.add(
          "Board " + board.getName(),
          board.getPort()
              + ": "
              + (board.getUp()
                  ? "up, round trip " + board.getRoundTripUs() / 1e3 + " ms"
                  : "DOWN, " + board.getDetail()));
    }
    table.add(
        "Recording",
        (status.getRecording() ? "yes" : "no")
            + (status.getUnrecordedEntries() > 0
                ? ", " + status.getUnrecordedEntries() + " entries lost"
                : ""));
    if (!status.getDashboardUrl().isEmpty()) {
      table.add("Dashboard", status.getDashboardUrl());
    }
    table.print(out);
  }

  /** One short line. */
  public static String modes(List<Integer> modes, String none) {
    return modes.size() > TileText.MOST_LISTED ? TileText.modes(modes) : listed(modes, none);
  }

  private static List<String> modeLines(
      DaemonStatus status, List<Integer> modes, String none, char noneInPicture) {
    if (modes.size() > TileText.MOST_LISTED && CellText.setsEveryCell(status)) {
      return CellText.picture(modes, status.getColumns(), status.getModesPerTile(), noneInPicture);
    }
    return modeLines(modes, none);
  }

  /** All of them, in as many lines as it takes. */
  public static List<String> modeLines(List<Integer> modes, String none) {
    int aLine = modes.size() > TileText.MOST_LISTED ? MODES_A_LINE : TileText.MOST_LISTED;
    return Lists.partition(modes, aLine).stream().map(line -> listed(line, none)).toList();
  }

  private static String listed(List<Integer> modes, String none) {
    return modes.stream()
        .map(mode -> mode < 0 ? none : mode.toString())
        .collect(Collectors.joining(" "));
  }

  private static String outcomes(DaemonStatus status) {
    String counts =
        new TreeMap<>(status.getSlotsByOutcomeMap())
            .entrySet().stream()
                .filter(outcome -> outcome.getValue() > 0)
                .map(outcome -> outcome.getValue() + " " + outcome.getKey())
                .collect(Collectors.joining(", "));
    return counts.isEmpty() ? "no frames yet" : counts;
  }
}
