package dev.irsd.instrument.internal;

import com.google.common.net.HostAndPort;
import dev.irsd.files.Spelling;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One connection, on which each reply answers the query before it. After any exception that is in
 * doubt, and the session must be closed.
 */
final class ScpiSession implements AutoCloseable {
  private static final int MAX_QUEUED_ERRORS = 100;
  private static final Pattern ONE = Pattern.compile("\\+?1");

  /** The text must not be a number, or a late complex value could pass for an empty queue. */
  private static final Pattern ERROR =
      Pattern.compile("([+-]?\\d{1,9})(\\s*+[, ]\\s*+[\"'A-Za-z].*)?", Pattern.DOTALL);

  private final LineSocket socket;
  private String identity = "";

  ScpiSession(Duration timeout) throws IOException {
    socket = new LineSocket(timeout);
  }

  /**
   * Connects, waits for any sweep that still runs, and returns the identity. A greeting, or a reply
   * that an earlier connection was owed, comes before the identity and is dropped.
   */
  String open(HostAndPort address) throws IOException {
    try {
      socket.connect(address);
    } catch (IOException fault) {
      throw new IOException("cannot connect: " + fault.getMessage(), fault);
    }
    ScpiMessage asked = ScpiMessage.IDENTIFY;
    try {
      socket.write(asked.text());
      long deadlineNs = socket.deadlineNs();
      String line = socket.read(deadlineNs);
      while (isData(line)) {
        line = socket.read(deadlineNs);
      }
      asked = ScpiMessage.COMPLETE;
      socket.write(asked.text());
      deadlineNs = socket.deadlineNs();
      while (!ONE.matcher(line).matches()) {
        identity = isData(line) ? identity : line;
        line = socket.read(deadlineNs);
      }
      return identity;
    } catch (IOException fault) {
      throw failed(asked, fault);
    }
  }

  /** Whether the connection is still up, and has brought nothing that was not asked for. */
  boolean isInStep() {
    try {
      return socket.isQuiet();
    } catch (IOException closed) {
      return false;
    }
  }

  /** Sends a message, and returns its answers but for those to *OPC?, joined by commas. */
  String exchange(ScpiMessage message) throws IOException {
    try {
      if (!socket.isQuiet()) {
        throw new IOException("the instrument had sent something that was not asked for");
      }
      socket.write(message.text());
      return String.join(",", answers(message));
    } catch (IOException fault) {
      throw failed(message, fault);
    }
  }

  /** Empties the error queue, and returns what it held. */
  List<String> errors() throws IOException {
    List<String> errors = new ArrayList<>();
    while (errors.size() < MAX_QUEUED_ERRORS) {
      String reply = exchange(ScpiMessage.NEXT_ERROR);
      Matcher error = ERROR.matcher(reply);
      if (!error.matches()) {
        throw failed(ScpiMessage.NEXT_ERROR, outOfStep(reply));
      }
      if (Integer.parseInt(error.group(1)) == 0) {
        return errors;
      }
      errors.add(Spelling.excerpt(reply));
    }
    throw new IOException("the error queue does not empty; it starts with " + errors.get(0));
  }

  @Override
  public void close() {
    socket.close();
  }

  /** The standard joins a message's answers in one line, but some instruments give a line each. */
  private List<String> answers(ScpiMessage message) throws IOException {
    List<String> queries = message.queries();
    List<String> answers = new ArrayList<>();
    long deadlineNs = socket.deadlineNs();
    while (answers.size() < queries.size()) {
      String line = socket.read(deadlineNs);
      if (line.equals(identity) && !message.text().toUpperCase(Locale.ROOT).contains("*IDN?")) {
        throw outOfStep(line);
      }
      answers.addAll(queries.size() == 1 ? List.of(line) : ScpiMessage.split(line));
    }
    if (answers.size() > queries.size()) {
      throw outOfStep(String.join(";", answers));
    }
    List<String> values = new ArrayList<>();
    for (int index = 0; index < queries.size(); index++) {
      if (!ScpiMessage.asksCompletion(queries.get(index))) {
        values.add(answers.get(index));
      } else if (!ONE.matcher(answers.get(index)).matches()) {
        throw outOfStep(answers.get(index));
      }
    }
    return values;
  }

  private static boolean isData(String line) {
    return ReplyFormat.isNumber(line.split("[,;]", 2)[0].strip());
  }

  private static IOException outOfStep(String reply) {
    return new IOException("the reply " + ScpiMessage.quote(reply) + " does not answer it");
  }

  private static IOException failed(ScpiMessage message, IOException fault) {
    String advice = "";
    if (message.equals(ScpiMessage.NEXT_ERROR)) {
      advice = "; if the instrument has no error queue, set check_errors = false";
    } else if (fault instanceof SocketTimeoutException && !message.text().startsWith("*")) {
      advice = "; an instrument is also silent if it does not know the query";
    }
    return new IOException(message.quoted() + ": " + fault.getMessage() + advice, fault);
  }
}
