package dev.irsd.sim.bench;

import dev.irsd.codebook.Codebook;
import dev.irsd.model.Modes;
import dev.irsd.probing.internal.power.CellValues;
import dev.irsd.probing.internal.power.ModelCheck;
import dev.irsd.probing.internal.power.Search;
import dev.irsd.probing.internal.power.Targets;
import dev.irsd.sim.internal.lab.ChannelKind;
import dev.irsd.sim.internal.lab.QualityTargets;
import dev.irsd.sim.statistics.Samples;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The power-only search on many cells, against the exact optimum and the labs' flip-and-keep. */
final class PowerOnlyBench {
  private static final int CELLS = QualityTargets.CELLS;
  private static final Targets SERVED = new Targets(List.of(0.0), List.of());

  private PowerOnlyBench() {}

  static void run(Bench bench) {
    for (ChannelKind kind : ChannelKind.values()) {
      List<NoisyLink> links = draw(bench, kind, CELLS, 1, 30);
      for (int readings : new int[] {1024, 2048}) {
        double targetDb = QualityTargets.searchLossDb(readings).orElseThrow();
        Samples lossesDb = new Samples();
        int misfits = 0;
        for (NoisyLink link : links) {
          Search.Standing found = search(List.of(link), SERVED, readings);
          lossesDb.add(link.truth().belowBestDb(found.modes()));
          misfits += found.check().verdict() == ModelCheck.Verdict.DOES_NOT_FIT ? 1 : 0;
        }
        bench.target(
            "Power only, 256 cells, " + kind.title() + ", " + readings + " readings",
            targetDb + " dB",
            lossesDb.mean() <= targetDb,
            Bench.text(
                "%s dB short, %d misfits; flip-and-keep %s, without noise %s",
                lossesDb.meanWithInterval(),
                misfits,
                mean(links, link -> flipAndKeep(link, readings, link::readDb)),
                mean(links, link -> flipAndKeep(link, readings, link.truth()::levelDb))));
      }
    }
    served(bench, "64 cells, 512 readings", draw(bench, ChannelKind.SCENE, 64, 1, 60));
    served(
        bench, "256 cells of 2 bits, 2048 readings", draw(bench, ChannelKind.SCENE, CELLS, 2, 10));
    served(bench, "1024 cells, 8192 readings", draw(bench, ChannelKind.SCATTERED, 1024, 1, 3));
    nulls(bench);
  }

  private static void served(Bench bench, String work, List<NoisyLink> links) {
    bench.row(
        "Power only, " + work,
        mean(links, link -> link.truth().belowBestDb(search(List.of(link), SERVED, 0).modes()))
            + " dB short");
  }

  private static void nulls(Bench bench) {
    Samples aloneDb = new Samples();
    Samples besideDb = new Samples();
    Samples servedDb = new Samples();
    Samples flippedDb = new Samples();
    for (NoisyLink nulled : draw(bench, ChannelKind.SCATTERED, CELLS, 1, 20)) {
      NoisyLink served = new NoisyLink(ChannelKind.SCATTERED, CELLS, 1, bench.seed());
      double deepDb = nulled.truth().bestDb() - 60;
      Modes alone = search(List.of(nulled), new Targets(List.of(deepDb), List.of(true)), 0).modes();
      Targets both = new Targets(List.of(served.truth().bestDb(), deepDb), List.of(false, true));
      Modes beside = search(List.of(served, nulled), both, 0).modes();
      aloneDb.add(nulled.truth().belowRandomDb(alone));
      besideDb.add(nulled.truth().belowRandomDb(beside));
      servedDb.add(served.truth().belowBestDb(beside));
      flippedDb.add(
          nulled.truth().belowRandomDb(flipped(8 * CELLS, state -> -nulled.readDb(state))));
    }
    bench.row(
        "Power only, a null, 2048 readings",
        aloneDb.meanWithInterval()
            + " dB below a random pattern; flip-and-keep "
            + flippedDb.meanWithInterval());
    bench.row(
        "Power only, a null beside a served receiver",
        besideDb.meanWithInterval()
            + " dB below, the other "
            + servedDb.meanWithInterval()
            + " dB short");
  }

  private static List<NoisyLink> draw(
      Bench bench, ChannelKind kind, int cells, int bits, int count) {
    return Stream.generate(() -> new NoisyLink(kind, cells, bits, bench.seed()))
        .limit(bench.scaled(count))
        .toList();
  }

  private static Search.Standing search(List<NoisyLink> links, Targets targets, int readings) {
    Codebook codebook = links.get(0).codebook();
    List<Integer> modes = IntStream.range(0, codebook.modes()).boxed().toList();
    return new Search(
            codebook.layout().tiles(), modes, CellValues.of(codebook, modes), targets, readings)
        .run((state, planned) -> links.stream().mapToDouble(link -> link.readDb(state)).toArray());
  }

  private static double flipAndKeep(NoisyLink link, int readings, ToDoubleFunction<Modes> read) {
    return link.truth().belowBestDb(flipped(readings, read));
  }

  /** From all off, flips each cell in turn, and keeps a flip that gives the best reading yet. */
  private static Modes flipped(int readings, ToDoubleFunction<Modes> read) {
    int[] states = new int[CELLS];
    double bestDb = read.applyAsDouble(Modes.of(states));
    for (int reading = 1; reading < readings; reading++) {
      states[reading % CELLS] ^= 1;
      double levelDb = read.applyAsDouble(Modes.of(states));
      if (levelDb > bestDb) {
        bestDb = levelDb;
      } else {
        states[reading % CELLS] ^= 1;
      }
    }
    return Modes.of(states);
  }

  private static String mean(List<NoisyLink> links, ToDoubleFunction<NoisyLink> valueDb) {
    Samples samples = new Samples();
    links.forEach(link -> samples.add(valueDb.applyAsDouble(link)));
    return samples.meanWithInterval();
  }
}
