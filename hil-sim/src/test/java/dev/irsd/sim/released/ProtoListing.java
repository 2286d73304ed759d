package dev.irsd.sim.released;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.Descriptors.ServiceDescriptor;
import java.util.Collection;
import java.util.Locale;

/** Lists what .proto files say, and the options that name their generated Java classes. */
final class ProtoListing {
  private ProtoListing() {}

  static Listing of(Collection<FileDescriptor> files) {
    Listing listing = new Listing();
    for (FileDescriptor file : files) {
      String owner = "file " + file.getName();
      listing.offers(owner, "java_package = " + file.getOptions().getJavaPackage());
      listing.offers(owner, "java_multiple_files = " + file.getOptions().getJavaMultipleFiles());
      listing.offers(
          owner, "java_outer_classname = '" + file.getOptions().getJavaOuterClassname() + "'");
      file.getMessageTypes().forEach(message -> describe(message, listing));
      file.getEnumTypes().forEach(choices -> describe(choices, listing));
      file.getServices().forEach(service -> describe(service, listing));
    }
    return listing;
  }

  private static void describe(Descriptor message, Listing listing) {
    String owner = "message " + message.getFullName();
    listing.offers(owner, "in " + message.getFile().getName());
    for (FieldDescriptor field : message.getFields()) {
      listing.offers(
          owner,
          "%s%s %s = %s, in JSON %s"
              .formatted(
                  label(field),
                  type(field),
                  field.getName(),
                  field.getNumber(),
                  field.getJsonName()));
    }
    message.getNestedTypes().forEach(nested -> describe(nested, listing));
    message.getEnumTypes().forEach(choices -> describe(choices, listing));
  }

  private static void describe(EnumDescriptor choices, Listing listing) {
    for (EnumValueDescriptor value : choices.getValues()) {
      listing.offers("enum " + choices.getFullName(), value.getName() + " = " + value.getNumber());
    }
  }

  private static void describe(ServiceDescriptor service, Listing listing) {
    for (MethodDescriptor rpc : service.getMethods()) {
      listing.offers(
          "service " + service.getFullName(),
          "rpc %s(%s%s) returns (%s%s)"
              .formatted(
                  rpc.getName(),
                  rpc.isClientStreaming() ? "stream " : "",
                  rpc.getInputType().getFullName(),
                  rpc.isServerStreaming() ? "stream " : "",
                  rpc.getOutputType().getFullName()));
    }
  }

  private static String label(FieldDescriptor field) {
    if (field.getRealContainingOneof() != null) {
      return "oneof " + field.getRealContainingOneof().getName() + ": ";
    }
    return field.isRepeated()
        ? "repeated "
        : field.toProto().getProto3Optional() ? "optional " : "";
  }

  private static String type(FieldDescriptor field) {
    return switch (field.getType()) {
      case MESSAGE -> field.getMessageType().getFullName();
      case ENUM -> field.getEnumType().getFullName();
      default -> field.getType().name().toLowerCase(Locale.ROOT);
    };
  }
}
