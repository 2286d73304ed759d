package dev.irsd.model;

/** Input that a user can mend. It is shown as "place: reason", never with a stack trace. */
public final class InvalidInputException extends IllegalArgumentException {
  private final String place;
  private final String reason;

  public InvalidInputException(String place, String reason) {
    super(place + ": " + reason);
    this.place = place;
    this.reason = reason;
  }

  public String place() {
    return place;
  }

  public String reason() {
    return reason;
  }

  /** The same fault with its place extended outwards, as by {@code "receivers[2]."}. */
  public InvalidInputException within(String prefix) {
    return new InvalidInputException(prefix + place, reason);
  }
}
