package dev.irsd.files.internal.problem;

import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.files.internal.ScratchFile;
import dev.irsd.model.Channels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Keeps problems in temporary files, from which any thread can fetch one quickly.
 *
 * <pre>
 * index:  position(8) bytes(4), for each problem
 * record: tiles(4) modes(4) antennas(4) textBytes(4) text pins direct reflected
 * text:   the problem's line without its channels and pins
 * </pre>
 */
final class ProblemSpool implements AutoCloseable {
  private static final int INDEX_BYTES = Long.BYTES + Integer.BYTES;

  private final ScratchFile index = new ScratchFile(0);
  private final ScratchFile records = new ScratchFile(0);

  int size() {
    return Math.toIntExact(index.size() / INDEX_BYTES);
  }

  void add(NamedProblem named) {
    Channels channels = named.problem().channels();
    int receivers = channels.receivers();
    Channels none =
        new Channels(receivers, 1, 1, 1, new double[2 * receivers], new double[2 * receivers]);
    byte[] text =
        ProblemFile.line(with(named, none, Modes.of(Modes.NONE))).getBytes(StandardCharsets.UTF_8);
    double[] direct = channels.direct();
    double[] reflected = channels.reflected();
    ByteBuffer record =
        ByteBuffer.allocate(
            Integer.BYTES * (4 + channels.tiles())
                + text.length
                + Double.BYTES * (direct.length + reflected.length));
    record.putInt(channels.tiles()).putInt(channels.modes()).putInt(channels.antennas());
    record.putInt(text.length).put(text);
    for (int pin : named.problem().pinnedModes().toArray()) {
      record.putInt(pin);
    }
    record.asDoubleBuffer().put(direct).put(reflected);
    index.append(
        ByteBuffer.allocate(INDEX_BYTES).putLong(records.size()).putInt(record.capacity()).flip());
    records.append(record.clear());
  }

  NamedProblem get(int number) {
    ByteBuffer place = index.read((long) number * INDEX_BYTES, INDEX_BYTES);
    ByteBuffer record = records.read(place.getLong(), place.getInt());
    int tiles = record.getInt();
    int modes = record.getInt();
    int antennas = record.getInt();
    byte[] text = new byte[record.getInt()];
    record.get(text);
    NamedProblem named =
        ProblemFile.parse("temporary file", new String(text, StandardCharsets.UTF_8)).get(0);
    int[] pins = new int[tiles];
    for (int tile = 0; tile < tiles; tile++) {
      pins[tile] = record.getInt();
    }
    int receivers = named.problem().receivers().size();
    double[] direct = new double[2 * receivers * antennas];
    double[] reflected = new double[direct.length * tiles * modes];
    record.asDoubleBuffer().get(direct).get(reflected);
    return with(
        named, new Channels(receivers, tiles, modes, antennas, direct, reflected), Modes.of(pins));
  }

  @Override
  public void close() {
    index.close();
    records.close();
  }

  private static NamedProblem with(NamedProblem named, Channels channels, Modes pins) {
    Problem problem = named.problem();
    return new NamedProblem(
        named.name(),
        new Problem(
            problem.receivers(),
            channels,
            problem.maxPowerDbm(),
            pins,
            problem.csiError(),
            problem.objective()));
  }
}
