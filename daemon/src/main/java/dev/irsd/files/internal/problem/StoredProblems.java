package dev.irsd.files.internal.problem;

import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.files.TextFiles;
import dev.irsd.files.internal.TextStream;
import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The problems of a file or a pipe of any length. All are read and checked before the first is
 * used; those that do not fit in a small part of the heap wait in a temporary file.
 */
public final class StoredProblems extends AbstractList<NamedProblem>
    implements RandomAccess, AutoCloseable {
  private static final long MOST_HELD_BYTES = 16 << 20;
  private static final int BYTES_A_RECEIVER = 1024;

  private final List<NamedProblem> held = new ArrayList<>();
  private @Nullable ProblemSpool spool;
  private long heldBytes;
  private long charsOfProblem;

  private StoredProblems() {}

  /** Each problem is kept as the given function changes it. */
  public static StoredProblems read(Path file, UnaryOperator<NamedProblem> change) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in, change);
    } catch (IOException fault) {
      throw unreadable(file.toString(), fault);
    } catch (InvalidInputException fault) {
      throw ProblemReader.explain(file, fault);
    }
  }

  /** The same for a stream, which errors call by the given name. It is left open. */
  public static StoredProblems read(
      String name, InputStream in, UnaryOperator<NamedProblem> change) {
    StoredProblems problems = new StoredProblems();
    try {
      problems.fill(name, in, change);
      return problems;
    } catch (RuntimeException fault) {
      problems.close();
      throw fault;
    }
  }

  @Override
  public NamedProblem get(int index) {
    Objects.checkIndex(index, size());
    return spool == null || index < held.size() ? held.get(index) : spool.get(index - held.size());
  }

  @Override
  public int size() {
    return held.size() + (spool == null ? 0 : spool.size());
  }

  @Override
  public void close() {
    if (spool != null) {
      spool.close();
    }
  }

  private void fill(String name, InputStream in, UnaryOperator<NamedProblem> change) {
    TextStream text =
        new TextStream(name, in) {
          @Override
          public int read(char[] into, int offset, int length) throws IOException {
            if (charsOfProblem > ProblemFile.MAX_BYTES) {
              throw new InvalidInputException(
                  name, "has a problem past the limit of " + ProblemFile.MAX_BYTES + " characters");
            }
            int count = super.read(into, offset, length);
            charsOfProblem += count;
            return count;
          }
        };
    try {
      JsonCursor.parse(
          name, text, json -> ProblemReader.readEach(json, named -> keep(change.apply(named))));
    } catch (IOException fault) {
      throw unreadable(name, fault);
    }
    if (isEmpty()) {
      throw new InvalidInputException(name, "holds no problem");
    }
  }

  private void keep(NamedProblem named) {
    charsOfProblem = 0;
    heldBytes +=
        (long) Double.BYTES * named.problem().channels().reflected().length
            + (long) BYTES_A_RECEIVER * named.problem().receivers().size()
            + (named.name() == null ? 0 : named.name().length());
    if (held.isEmpty() || heldBytes <= MOST_HELD_BYTES) {
      held.add(named);
      return;
    }
    if (spool == null) {
      spool = new ProblemSpool();
    }
    spool.add(named);
  }

  private static InvalidInputException unreadable(String name, IOException fault) {
    return new InvalidInputException(name, "cannot be read: " + TextFiles.describe(fault));
  }
}
