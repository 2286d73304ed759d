package dev.irsd.sim.internal.lab;

/** The standard's errors that the analyser can queue. */
enum ScpiError {
  NONE(0, "No error"),
  PARAMETER_NOT_ALLOWED(-108, "Parameter not allowed"),
  MISSING_PARAMETER(-109, "Missing parameter"),
  UNDEFINED_HEADER(-113, "Undefined header"),
  SUFFIX_OUT_OF_RANGE(-114, "Header suffix out of range"),
  INIT_IGNORED(-213, "Init ignored"),
  OUT_OF_RANGE(-222, "Data out of range"),
  ILLEGAL_VALUE(-224, "Illegal parameter value"),
  NO_DATA(-230, "Data corrupt or stale"),
  HARDWARE(-240, "Hardware error"),
  QUEUE_OVERFLOW(-350, "Queue overflow"),
  INPUT_OVERRUN(-363, "Input buffer overrun"),
  QUERY_INTERRUPTED(-410, "Query INTERRUPTED");

  private final int code;
  private final String text;

  ScpiError(int code, String text) {
    this.code = code;
    this.text = text;
  }

  String reply() {
    return code + ",\"" + text + "\"";
  }

  /** Ends the message that caused the error. */
  static final class Raised extends RuntimeException {
    private static final long serialVersionUID = 1;

    final ScpiError error;

    Raised(ScpiError error) {
      super(error.reply(), null, false, false);
      this.error = error;
    }
  }
}
