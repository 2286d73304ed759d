package dev.irsd.cli.internal.client;

import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;

/** A message as one line of JSON, in protobuf's standard mapping with the .proto's field names. */
final class ProtoJson {
  private static final JsonFormat.Printer PRINTER =
      JsonFormat.printer()
          .preservingProtoFieldNames()
          .alwaysPrintFieldsWithNoPresence()
          .omittingInsignificantWhitespace();

  private ProtoJson() {}

  static String line(Message message) throws IOException {
    return PRINTER.print(message);
  }
}
