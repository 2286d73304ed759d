package dev.irsd.bridge.internal.python;

import dev.irsd.bridge.BoardConsole;
import java.io.IOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** The protocol's console, but it tells of a server's cells in place of its one nominal tile. */
record PythonConsole(BoardConsole protocol) implements BoardConsole {
  @Override
  public Map<String, String> describe() throws IOException {
    Map<String, String> facts = new LinkedHashMap<>(protocol.describe());
    String fingerprint = facts.getOrDefault("codebook", "0").replaceFirst(",.*", "");
    CellShape shape =
        CellShape.of(HexFormat.fromHexDigitsToLong(fingerprint))
            .orElseThrow(() -> new IOException("this is no Python board server"));
    facts.keySet().removeIf(key -> !key.endsWith(" id"));
    facts.put("cells", shape.toString());
    return facts;
  }

  @Override
  public void ping() throws IOException {
    protocol.ping();
  }

  @Override
  public int patternBytes() {
    return protocol.patternBytes();
  }

  @Override
  public void setPattern(byte[] pattern) throws IOException {
    protocol.setPattern(pattern);
  }

  @Override
  public void setModes(int... modes) throws IOException {
    protocol.setModes(modes);
  }

  @Override
  public void close() {
    protocol.close();
  }
}
