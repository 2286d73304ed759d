package dev.irsd.recording;

import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.Message;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import dev.irsd.v1.RecordedEvent;
import dev.irsd.v1.RecordedGap;
import dev.irsd.v1.RecordedInputs;
import dev.irsd.v1.RecordedSetup;
import java.util.Arrays;
import java.util.Locale;

/** A recording's channels. A schema has the id of its channel. */
enum Topic {
  SETUP(1, RecordedSetup.getDefaultInstance()),
  FRAME(2, Frame.getDefaultInstance()),
  INPUTS(3, RecordedInputs.getDefaultInstance()),
  DECISION(4, Decision.getDefaultInstance()),
  EVENT(5, RecordedEvent.getDefaultInstance()),
  GAP(6, RecordedGap.getDefaultInstance());

  final int id;

  @SuppressWarnings("ImmutableEnumChecker") // Protobuf's messages are, but are not marked so.
  final Message prototype;

  Topic(int id, Message prototype) {
    this.id = id;
    this.prototype = prototype;
  }

  static Topic of(Message message) {
    return Arrays.stream(values())
        .filter(topic -> topic.prototype.getClass().isInstance(message))
        .findFirst()
        .orElseThrow();
  }

  /** The schema and channel records of all topics. */
  static ByteString declarations() {
    Mcap.Fields records = new Mcap.Fields();
    for (Topic topic : values()) {
      var type = topic.prototype.getDescriptorForType();
      ByteString files =
          DescriptorProtos.FileDescriptorSet.newBuilder()
              .addFile(type.getFile().toProto())
              .build()
              .toByteString();
      records.raw(
          new Mcap.Fields()
              .u16(topic.id)
              .text(type.getFullName())
              .text("protobuf")
              .sized(files)
              .asRecord(Mcap.SCHEMA));
    }
    for (Topic topic : values()) {
      String name = "/irsd/" + topic.name().toLowerCase(Locale.ROOT);
      records.raw(
          new Mcap.Fields()
              .u16(topic.id)
              .u16(topic.id)
              .text(name)
              .text("protobuf")
              .u32(0)
              .asRecord(Mcap.CHANNEL));
    }
    return records.bytes();
  }
}
