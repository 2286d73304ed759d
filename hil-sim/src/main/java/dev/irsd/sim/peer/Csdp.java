package dev.irsd.sim.peer;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.irsd.sim.peer.SemidefiniteProgram.Entry;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the program {@code csdp}, on one core. For one thread. */
public final class Csdp implements AutoCloseable {
  private static final int SOLVED = 0;
  private static final int INFEASIBLE = 1;
  private static final int DUAL_INFEASIBLE = 2;
  private static final int NEARLY_SOLVED = 3;

  private final Path folder = Files.createTempDirectory("irs-sim-csdp");
  private final Path input = folder.resolve("problem.dat-s");
  private final Path output = folder.resolve("solution");
  private final Path settings = folder.resolve("param.csdp");

  /**
   * An optimum.
   *
   * @param objective infinite if the program is infeasible, and NaN if CSDP gave up
   */
  public record Result(double objective, Map<Entry, Double> values) {}

  public Csdp() throws IOException {
    Files.writeString(settings, "printlevel=0\n");
  }

  public Result solve(SemidefiniteProgram program) throws IOException {
    save(program);
    int code = run(input.toString(), output.toString());
    if (code != SOLVED && code != NEARLY_SOLVED) {
      return new Result(code == INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NaN, Map.of());
    }
    Map<Entry, Double> values = new HashMap<>();
    // After a line of dual values come "1 block row column value" for Z, and "2 ..." for X.
    for (String line : Iterables.skip(Files.readAllLines(output), 1)) {
      List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList(line);
      if (words.size() == 5 && words.get(0).equals("2")) {
        values.put(
            program.numbered(
                Integer.parseInt(words.get(1)),
                Integer.parseInt(words.get(2)),
                Integer.parseInt(words.get(3))),
            Double.parseDouble(words.get(4)));
      }
    }
    return new Result(program.objectiveAt(values), values);
  }

  /** The dual's optimum, with a value for each row; nothing if the dual is infeasible. */
  Optional<double[]> solveDual(SemidefiniteProgram program) throws IOException {
    save(program);
    int code = run(input.toString(), output.toString());
    if (code == DUAL_INFEASIBLE) {
      return Optional.empty();
    }
    if (code != SOLVED && code != NEARLY_SOLVED) {
      throw new IOException("csdp gave up, with the code " + code);
    }
    return Optional.of(
        Splitter.on(' ').omitEmptyStrings().splitToList(Files.readAllLines(output).get(0)).stream()
            .mapToDouble(Double::parseDouble)
            .toArray());
  }

  /** A run's time, less that of a run on one scalar, which stands for the start of the process. */
  public long timeNs(SemidefiniteProgram program) throws IOException {
    SemidefiniteProgram trivial = new SemidefiniteProgram();
    Entry scalar = trivial.addScalar();
    trivial.objective().add(1, scalar);
    trivial.equalTo(1).add(1, scalar);
    return wholeRunNs(program) - wholeRunNs(trivial);
  }

  @Override
  public void close() throws IOException {
    for (Path path : List.of(input, output, settings, folder)) {
      Files.deleteIfExists(path);
    }
  }

  private long wholeRunNs(SemidefiniteProgram program) throws IOException {
    save(program);
    long startNs = System.nanoTime();
    run(input.toString());
    return System.nanoTime() - startNs;
  }

  private void save(SemidefiniteProgram program) throws IOException {
    try (Writer out = Files.newBufferedWriter(input)) {
      program.write(out);
    }
  }

  private int run(String... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Lists.asList("csdp", arguments))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1"));
    try {
      return builder.start().waitFor();
    } catch (IOException missing) {
      throw new IOException("cannot run csdp (on Debian: apt install coinor-csdp)", missing);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while csdp ran");
    }
  }
}
