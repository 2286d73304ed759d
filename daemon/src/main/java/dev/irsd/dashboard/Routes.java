package dev.irsd.dashboard;

import com.google.common.base.Suppliers;
import com.google.common.io.Resources;
import dev.irsd.codebook.Codebook;
import dev.irsd.control.SlotObserver;
import dev.irsd.control.SlotResult;
import dev.irsd.control.internal.runs.RunTracker;
import dev.irsd.dashboard.internal.StatusAndRuns;
import dev.irsd.v1.DaemonStatus;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What each path answers, and the observer that keeps those answers current. */
public final class Routes implements SlotObserver {
  private static final String OWN = "/dev/irsd/dashboard/";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final String SCRIPT = "text/javascript; charset=utf-8";
  private static final String STYLE = "text/css; charset=utf-8";

  private final Map<String, Supplier<FullHttpResponse>> byPath = new HashMap<>();
  private final RecentSlots recentSlots;
  private final Metrics metrics;
  private final RunTracker runs;

  public Routes(
      Supplier<DaemonStatus> status,
      Codebook codebook,
      RecentEvents events,
      LongSupplier nanoClock) {
    recentSlots = new RecentSlots(nanoClock);
    metrics = new Metrics(status, recentSlots);
    runs = status instanceof StatusAndRuns both ? both.runs() : new RunTracker(nanoClock);
    StateJson state = new StateJson(status, codebook.layout(), recentSlots, events, runs);
    serve("/", "text/html; charset=utf-8", OWN + "index.html");
    serve("/dashboard.css", STYLE, OWN + "dashboard.css");
    Stream.of("dashboard.js", "surface.js", "charts.js", "run.js", "text.js")
        .forEach(name -> serve("/" + name, SCRIPT, OWN + name));
    serve("/uplot.js", SCRIPT, UPLOT + "uPlot.iife.min.js");
    serve("/uplot.css", STYLE, UPLOT + "uPlot.min.css");
    serve("/api/state", "application/json", () -> state.now().getBytes(StandardCharsets.UTF_8));
    serve(
        "/api/phases", "application/octet-stream", Suppliers.memoize(() -> phases(codebook))::get);
    serve("/metrics", PrometheusTextFormatWriter.CONTENT_TYPE, metrics::scrape);
    byPath.put("/healthz", () -> health(status.get()));
  }

  @Override
  public void onResult(SlotResult result) {
    recentSlots.onResult(result);
    metrics.onResult(result);
    if (result.outcome().hasBeams()) {
      runs.forgetEnded();
    }
  }

  FullHttpResponse answer(String path) {
    return byPath
        .getOrDefault(path, () -> text(HttpResponseStatus.NOT_FOUND, "try /, /metrics or /healthz"))
        .get();
  }

  static FullHttpResponse text(HttpResponseStatus status, String line) {
    return response(
        status, "text/plain; charset=utf-8", (line + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private void serve(String path, String type, String resource) {
    try {
      byte[] body = Resources.toByteArray(Resources.getResource(Routes.class, resource));
      serve(path, type, () -> body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void serve(String path, String type, Supplier<byte[]> body) {
    byPath.put(path, () -> response(HttpResponseStatus.OK, type, body.get()));
  }

  private static FullHttpResponse health(DaemonStatus status) {
    List<String> faults = new ArrayList<>();
    if (status.getSlotThreadStuck()) {
      faults.add("the slot thread is stuck");
    }
    status.getBoardsList().stream()
        .filter(board -> !board.getUp())
        .forEach(
            board -> faults.add("board " + board.getName() + " is down: " + board.getDetail()));
    return faults.isEmpty()
        ? text(HttpResponseStatus.OK, "ok")
        : text(HttpResponseStatus.SERVICE_UNAVAILABLE, String.join("\n", faults));
  }

  /** [mode][cell], in 256ths of a turn. */
  private static byte[] phases(Codebook codebook) {
    int cells = codebook.layout().cellsPerTile();
    byte[] phases = new byte[codebook.modes() * cells];
    for (int i = 0; i < phases.length; i++) {
      phases[i] =
          (byte) (int) Math.floor(codebook.state(i / cells, i % cells).phaseDeg() / 360 * 256);
    }
    return phases;
  }

  private static FullHttpResponse response(HttpResponseStatus status, String type, byte[] body) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
    response
        .headers()
        .set("Content-Type", type)
        .setInt("Content-Length", body.length)
        .set("Cache-Control", "no-store")
        .set("X-Content-Type-Options", "nosniff")
        .set(
            "Content-Security-Policy",
            "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'");
    return response;
  }
}
