package dev.irsd.sim.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.TextFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtoListingTest {
  private static final String FILE =
      """
      name: "sample.proto" syntax: "proto3" options { java_package: "sample" }
      message_type { name: "Frame" field { name: "slot" number: 1 type: TYPE_INT64 } }
      enum_type { name: "Outcome" value { name: "NONE" number: 0 } value { name: "LATE" number: 2 } }
      service { name: "Loop" method { name: "Run" input_type: "Frame" output_type: "Frame" } }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "slot" | "index" | message Frame lost: int64 slot = 1
          number: 1 | number: 3 | message Frame lost: int64 slot = 1
          TYPE_INT64 | TYPE_SINT64 | message Frame lost: int64 slot = 1
          TYPE_INT64 | TYPE_INT64 label: LABEL_REPEATED | message Frame lost: int64 slot = 1
          Frame | Slot | message Frame is gone
          number: 2 | number: 3 | enum Outcome lost: LATE = 2
          "Run" | "Run" server_streaming: true | service Loop lost: rpc Run
          "sample" | "other" | file sample.proto lost: java_package
          """)
  void namesTheBreak(String old, String edited, String expected) throws Exception {
    assertThat(breaksAfter(old, edited)).anyMatch(found -> found.startsWith(expected));
  }

  @Test
  void passesANewField() throws Exception {
    assertThat(breaksAfter("field {", "field { name: 'age' number: 2 type: TYPE_BOOL } field {"))
        .isEmpty();
  }

  private static List<String> breaksAfter(String old, String edited) throws Exception {
    return listing(FILE).breaksIn(listing(FILE.replace(old, edited)));
  }

  private static Listing listing(String text) throws Exception {
    FileDescriptorProto file = TextFormat.parse(text, FileDescriptorProto.class);
    return ProtoListing.of(List.of(FileDescriptor.buildFrom(file, new FileDescriptor[0])));
  }
}
