package dev.irsd.cli.internal.client;

import static dev.irsd.cli.TextTable.left;

import com.google.common.base.Splitter;
import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.cli.internal.CellText;
import dev.irsd.cli.internal.DaemonFlags;
import dev.irsd.cli.internal.StatusText;
import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.CellStates;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.codebook.internal.Position;
import dev.irsd.codec.internal.FocusMessages;
import dev.irsd.config.ConfigFile;
import dev.irsd.files.ModePicture;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.InvalidInputException;
import dev.irsd.v1.FocusRequest;
import dev.irsd.v1.FocusResult;
import dev.irsd.v1.HoldRequest;
import dev.irsd.v1.Point;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "focus",
    description = {
      "Give the pattern that focuses a transmitter on a receiver, from their positions.",
      "Positions are in metres from the surface's centre. As you face the surface, x points to your"
          + " right, y up, and z at you.",
      "With --config alone it needs no daemon. Otherwise it takes the running daemon's surface."
    },
    sortOptions = false)
public final class FocusCommand implements Callable<Integer> {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  @Spec private CommandSpec spec;

  @Option(
      names = {"--transmitter", "--tx"},
      required = true,
      paramLabel = "X,Y,Z",
      description = "Where the wave comes from.")
  private String transmitter;

  @Option(
      names = {"--receiver", "--rx"},
      required = true,
      paramLabel = "X,Y,Z",
      description = "Where it should go.")
  private String receiver;

  @Option(names = "--set", description = "Hold the daemon's surface in it, until irsd resume.")
  private boolean sets;

  @Option(names = "--draw", paramLabel = "FILE", description = "Draw it as a PNG.")
  private @Nullable Path pictureFile;

  @Option(names = "--hex", description = "Print the pattern alone, as hex.")
  private boolean hex;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private DaemonFlags daemon;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (hex && json) {
      throw new InvalidInputException("--hex", "give either this or --json");
    }
    FocusRequest request =
        FocusRequest.newBuilder()
            .setTransmitter(point("--transmitter", transmitter))
            .setReceiver(point("--receiver", receiver))
            .build();
    TextFiles.refuseOverwriting(daemon.configFile(), pictureFile);
    Path config = daemon.namesAnAddress() || sets ? null : daemon.configFile();
    if (config == null) {
      daemon.use(client -> askDaemon(client, request));
    } else {
      FocusResult result = FocusMessages.answer(request, ConfigFile.readSurface(config).codebook());
      prepare(result);
      print(result);
    }
    return Programs.SUCCESS;
  }

  private void askDaemon(DaemonClient client, FocusRequest request) throws IOException {
    FocusResult result = client.focus(request);
    prepare(result);
    if (sets) {
      client.call(
          stub -> stub.hold(HoldRequest.newBuilder().addAllModes(result.getModesList()).build()));
      spec.commandLine().getErr().println("The surface holds this pattern until irsd resume.");
    }
    print(result);
  }

  /** All that may still fail, so that it fails before the surface is touched. */
  private void prepare(FocusResult result) throws IOException {
    if (hex && result.getPattern().isEmpty()) {
      throw new InvalidInputException("--hex", "needs cells with levels: phase_bits of 1 to 3");
    }
    if (pictureFile != null) {
      System.setProperty("java.awt.headless", "true");
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      String title = "(" + transmitter + ") to (" + receiver + ")";
      ImageIO.write(ModePicture.drawPhases(phases(result), 0, title), "png", png);
      TextFiles.write(pictureFile, png.toByteArray());
    }
  }

  private void print(FocusResult result) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json || hex) {
      out.println(json ? ProtoJson.line(result) : result.getPattern());
      return;
    }
    TextTable table =
        new TextTable(
            left("Surface"),
            left(
                String.format(
                    Locale.ROOT,
                    "%d x %d cells at %s GHz",
                    result.getColumns(),
                    result.getRows(),
                    result.getFrequencyGhz())));
    table.add("Path gain", TextTable.decimal(result.getPathGainDb(), 2) + " dB");
    table.add("With ideal cells", TextTable.decimal(result.getIdealGainDb(), 2) + " dB");
    if (result.getModesCount() != result.getLevelsCount()) {
      CellText.addLines(table, "Modes", StatusText.modeLines(result.getModesList(), "?"));
    }
    if (!result.getPattern().isEmpty()) {
      CellText.addLines(
          table,
          "From the front",
          CellText.picture(
              result.getLevelsList(), result.getColumns(), 1 << result.getPhaseBits(), '?'));
      CellText.addLines(
          table, "Pattern", Splitter.fixedLength(64).splitToList(result.getPattern()));
    }
    table.print(out);
  }

  /** The whole surface as one tile with one mode. */
  private static Codebook phases(FocusResult result) {
    CellSize size =
        new CellSize.Physical(
            result.getFrequencyGhz(), result.getCellWidthMm(), result.getCellHeightMm());
    return new Codebook(
        new SurfaceLayout(result.getColumns(), result.getRows(), 1, 1, size, CellStates.IDEAL),
        Codebook.CONTINUOUS,
        result.getPhasesDegList().stream().mapToDouble(deg -> (deg / 360.0 + 2) % 1).toArray());
  }

  private static Point point(String flag, String written) {
    List<String> parts = Splitter.on(',').trimResults().splitToList(written);
    if (parts.size() != 3 || !parts.stream().allMatch(NUMBER.asMatchPredicate())) {
      throw new InvalidInputException(
          flag,
          "must be X,Y,Z in metres, such as -0.5,0,1.2, not \"" + Spelling.excerpt(written) + "\"");
    }
    double[] metres = parts.stream().mapToDouble(Double::parseDouble).toArray();
    Position place = Position.checked(flag, metres[0], metres[1], metres[2]);
    return Point.newBuilder().setXM(place.xM()).setYM(place.yM()).setZM(place.zM()).build();
  }
}
