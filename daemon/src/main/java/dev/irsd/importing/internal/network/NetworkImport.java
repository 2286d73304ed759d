package dev.irsd.importing.internal.network;

import dev.irsd.importing.Imported;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Makes problems of one tile and one antenna from analysers' files: a file is a mode, a parameter
 * is a receiver, and a frequency is a problem. Files are read one at a time.
 *
 * @param parameters empty for S21, or else the file's only one
 * @param frequenciesHz empty for every frequency, or for a file that has only one
 */
public record NetworkImport(
    List<String> parameters, List<Double> frequenciesHz, boolean takesEveryFrequency) {
  private static final int MAX_VALUES = 1 << 22;
  private static final int MAX_PROBLEMS = 1 << 17;

  /** Whether this is a folder or an analyser's file. A pipe is never opened to find out. */
  public static boolean reads(Path file) {
    return Files.isDirectory(file) || SweepFile.isOne(file);
  }

  /** The notes say how the files were understood. */
  public List<Imported> read(List<Path> given, Consumer<String> notes) {
    List<Path> files = ModeFiles.of(given, notes);
    Sweep first = SweepFile.read(files.get(0));
    List<String> names = parameters.isEmpty() ? List.of(first.usualParameter()) : parameters;
    List<Trace.Complex> traces = traces(first, names);
    Frequencies grid = traces.get(0).rows().frequencies();
    double[] chosenHz = chosenHz(first, grid);
    checkSize(files.size(), names.size(), chosenHz.length);
    double[][] reflected = new double[chosenHz.length][2 * names.size() * files.size()];
    for (int mode = 0; mode < files.size(); mode++) {
      Sweep sweep = mode == 0 ? first : SweepFile.read(files.get(mode));
      checkPorts(first, sweep);
      for (int receiver = 0; receiver < names.size(); receiver++) {
        Trace.Complex trace = sweep.trace(names.get(receiver));
        Frequencies own = trace.rows().frequencies();
        if (frequenciesHz.isEmpty() && !own.matches(grid)) {
          throw new InvalidInputException(
              sweep.file(),
              "its points (%s) are not those of %s (%s); give --frequency-ghz one that all have"
                  .formatted(own, first.file(), grid));
        }
        for (int problem = 0; problem < chosenHz.length; problem++) {
          int point = frequenciesHz.isEmpty() ? problem : own.find(sweep.file(), chosenHz[problem]);
          trace.write(point, reflected[problem], 2 * (receiver * files.size() + mode));
        }
      }
    }
    notes.accept(
        "read %s at %s; the direct channel is zero"
            .formatted(
                Sweep.names(traces),
                chosenHz.length == 1
                    ? Frequencies.inGhz(chosenHz[0]) + " GHz"
                    : chosenHz.length + " frequencies, a problem for each"));
    return problems(traces, files.size(), chosenHz, reflected, notes);
  }

  private static List<Trace.Complex> traces(Sweep sweep, List<String> names) {
    Limits.checkCount("--parameter", names.size(), Limits.MAX_RECEIVERS);
    List<Trace.Complex> traces = names.stream().map(sweep::trace).toList();
    if (traces.stream().distinct().count() < traces.size()) {
      throw new InvalidInputException("--parameter", "names a parameter twice");
    }
    return traces;
  }

  private double[] chosenHz(Sweep first, Frequencies grid) {
    if (!frequenciesHz.isEmpty()) {
      return frequenciesHz.stream().mapToDouble(hz -> hz).toArray();
    }
    if (!takesEveryFrequency && grid.count() > 1) {
      throw new InvalidInputException(
          first.file(),
          "has %s; choose one, as in --frequency-ghz %s, or give --frequency-ghz all"
              .formatted(grid, Frequencies.inGhz(grid.hz(grid.count() / 2))));
    }
    return IntStream.range(0, grid.count()).mapToDouble(grid::hz).toArray();
  }

  private static void checkSize(int modes, int receivers, int problems) {
    Limits.checkCount("--frequency-ghz: frequencies", problems, MAX_PROBLEMS);
    long values = (long) modes * receivers * problems;
    if (values > MAX_VALUES) {
      throw new InvalidInputException(
          "--frequency-ghz",
          "files x parameters x frequencies is %s, above the limit of %s; choose fewer frequencies"
              .formatted(values, MAX_VALUES));
    }
  }

  private static void checkPorts(Sweep first, Sweep other) {
    List<Double> expected = first.referencesOhm();
    List<Double> own = other.referencesOhm();
    if (!expected.isEmpty() && !own.isEmpty() && !own.equals(expected)) {
      throw new InvalidInputException(
          other.file(),
          own.size() != expected.size()
              ? "is a %s-port file, but %s is a %s-port file"
                  .formatted(own.size(), first.file(), expected.size())
              : "refers its ports to %s ohms, but %s to %s; renormalise one of them"
                  .formatted(own, first.file(), expected));
    }
  }

  private List<Imported> problems(
      List<Trace.Complex> traces,
      int modes,
      double[] chosenHz,
      double[][] reflected,
      Consumer<String> notes) {
    int receivers = traces.size();
    List<String> ids = receivers == 1 ? List.of() : traces.stream().map(Trace::name).toList();
    for (int receiver = 0; receiver < receivers; receiver++) {
      if (isZero(reflected, 2 * receiver * modes, 2 * (receiver + 1) * modes)) {
        notes.accept(
            "warning: %s is zero in every mode; was it measured? See --parameter"
                .formatted(traces.get(receiver).name()));
      }
    }
    boolean labels = takesEveryFrequency || chosenHz.length > 1;
    double[] direct = new double[2 * receivers];
    return IntStream.range(0, chosenHz.length)
        .mapToObj(
            at ->
                new Imported(
                    labels ? "frequency_ghz=" + Frequencies.inGhz(chosenHz[at]) : "",
                    ids,
                    new Channels(receivers, 1, modes, 1, direct, reflected[at])))
        .toList();
  }

  private static boolean isZero(double[][] problems, int from, int to) {
    return Arrays.stream(problems)
        .allMatch(parts -> IntStream.range(from, to).allMatch(at -> parts[at] == 0));
  }
}
