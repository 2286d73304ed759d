package dev.irsd.probing;

import dev.irsd.model.Channels;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.solver.Preselection;
import java.util.Arrays;
import java.util.List;

/**
 * The result of a sounding.
 *
 * @param modes the codebook modes on the channels' mode axis
 * @param variances for each receiver, as in {@link dev.irsd.model.CsiError}
 * @param fitsDb for each receiver, the mean measured power over the residual's
 */
public record Estimate(
    List<String> receiverIds,
    List<Integer> modes,
    Channels channels,
    List<Double> variances,
    List<Double> fitsDb,
    int measurements) {

  /** The codebook modes that Criterion 2 keeps, so that each receiver has its strongest. */
  public List<Integer> strongestModes(int count) {
    List<Receiver> alike =
        receiverIds.stream().<Receiver>map(id -> new InformationReceiver(id, 0, 0, false)).toList();
    int[] kept =
        Preselection.bySize(Preselection.Criterion.PER_RECEIVER, count)
            .keptModes(new Problem(alike, channels));
    return Arrays.stream(kept).mapToObj(modes::get).toList();
  }
}
