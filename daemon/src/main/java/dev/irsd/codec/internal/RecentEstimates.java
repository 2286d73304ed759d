package dev.irsd.codec.internal;

import dev.irsd.model.InvalidInputException;
import dev.irsd.probing.Estimate;
import org.jspecify.annotations.Nullable;

/** The last estimates, which outlast the calls that made them. Thread-safe. */
public final class RecentEstimates {
  private volatile @Nullable Estimate last;
  private volatile @Nullable Estimate survey;

  /** A survey is a sounding whose modes were not picked from an earlier one. */
  public void keep(Estimate estimate, boolean isSurvey) {
    last = estimate;
    if (isSurvey) {
      survey = estimate;
    }
  }

  public Estimate last() {
    return existing(last, "sounded");
  }

  public Estimate survey() {
    return existing(survey, "strongest");
  }

  private static Estimate existing(@Nullable Estimate estimate, String field) {
    if (estimate == null) {
      throw new InvalidInputException(
          field, "needs an earlier sounding, and the daemon has had none");
    }
    return estimate;
  }
}
