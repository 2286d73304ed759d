package dev.irsd.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.Message;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class McapTest {
  private final List<Message> messages = new ArrayList<>();
  private final List<Integer> chunkEnds = new ArrayList<>();
  private byte[] file;

  @BeforeEach
  void writeARecordingWithAChunkForEachMessage() throws IOException {
    read(Files.readAllBytes(Recordings.KEPT), messages);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    McapWriter writer = new McapWriter(out);
    messages.subList(10, messages.size()).clear();
    for (Message message : messages) {
      writer.add(chunkEnds.size(), message);
      writer.endChunk();
      int indexBytes = Mcap.PREFIX_BYTES + 6 + 16;
      chunkEnds.add(out.size() - indexBytes);
    }
    writer.finish();
    file = out.toByteArray();
  }

  @Test
  void aFileCutAtAnyByteGivesExactlyItsWholeChunks() throws IOException {
    for (int length = 0; length <= file.length; length++) {
      List<Message> found = new ArrayList<>();
      int cut = length;
      assertThat(read(Arrays.copyOf(file, length), found).isPresent())
          .as("cut at %d", cut)
          .isEqualTo(length < file.length);
      assertThat(found)
          .isEqualTo(
              messages.subList(0, (int) chunkEnds.stream().filter(end -> end <= cut).count()));
    }
  }

  @Test
  void aDamagedByteIsNeverTakenForACutOrForData() {
    for (int at = Mcap.OPENING.size();
        at < file.length;
        at += at < chunkEnds.get(0) - 900 && at > 99 ? 37 : 1) {
      byte[] damaged = file.clone();
      damaged[at] ^= (byte) (1 << (at % 8));
      List<Message> found = new ArrayList<>();
      assertThat(catchThrowable(() -> read(damaged, found)))
          .as("byte %d", at)
          .hasMessageContaining("damaged in the record at byte");
      assertThat(found).isEqualTo(messages.subList(0, found.size()));
    }
  }

  @Test
  void zerosLeftByAPowerCutAreACut() throws IOException {
    byte[] padded = Arrays.copyOf(Arrays.copyOf(file, chunkEnds.get(3)), file.length);
    assertThat(read(padded, new ArrayList<>())).hasValue(chunkEnds.get(3));
  }

  @Test
  @Tag("peers")
  void theReferenceReaderChecksTheCrcsAndDecodesByTheEmbeddedSchemas(@TempDir Path folder)
      throws Exception {
    for (Path recording : List.of(Recordings.KEPT, Recordings.write(folder.resolve("new.mcap")))) {
      assertThat(node(recording))
          .contains(
              "/irsd/decision 9",
              "/irsd/frame 8",
              "/irsd/inputs 8",
              "/irsd/setup 1",
              "first frame id 100");
    }
    assertThat(node(Files.write(folder.resolve("chunks.mcap"), file))).contains("/irsd/frame 3");
    file[chunkEnds.get(2) - 1] ^= 1;
    assertThat(node(Files.write(folder.resolve("chunks.mcap"), file)))
        .contains("Incorrect chunk CRC");
  }

  private static String node(Path recording) throws IOException {
    ProcessBuilder node =
        new ProcessBuilder("node", "src/test/js/read-mcap.js", recording.toString())
            .redirectErrorStream(true);
    node.environment().put("NODE_PATH", "../target/npm/node_modules");
    return new String(node.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private static OptionalLong read(byte[] bytes, List<Message> found) throws IOException {
    return new McapReader("f", new ByteArrayInputStream(bytes))
        .read((timeNs, message) -> found.add(message));
  }
}
