package dev.irsd.recording;

import com.google.protobuf.Message;
import dev.irsd.v1.Frame;
import dev.irsd.v1.Objective;
import java.util.List;

/**
 * The format version that an entry needs. Protobuf skips the fields that it does not know, so only
 * the version keeps an earlier release from taking a frame for another problem.
 */
final class RecordingVersions {
  /** Version 2 adds the best margin and measured harvesters. */
  static final int NEWEST = 2;

  private RecordingVersions() {}

  static int neededBy(List<Message> messages) {
    return messages.stream()
            .anyMatch(message -> message instanceof Frame frame && needsVersion2(frame))
        ? 2
        : 1;
  }

  private static boolean needsVersion2(Frame frame) {
    return frame.getObjective() == Objective.OBJECTIVE_MAX_MARGIN
        || frame.getReceiversList().stream()
            .anyMatch(receiver -> receiver.getEnergy().getHarvester().getCurveCount() > 0);
  }
}
