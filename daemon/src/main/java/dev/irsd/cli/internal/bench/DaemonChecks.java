package dev.irsd.cli.internal.bench;

import dev.irsd.files.Spelling;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.v1.DaemonStatus;
import dev.irsd.v1.GetCodebookRequest;
import io.grpc.Status;
import io.grpc.StatusException;
import java.io.IOException;

/** What a run asks the daemon before it starts a log. */
final class DaemonChecks {
  private DaemonChecks() {}

  static void checkIsFree(DaemonStatus status) throws IOException {
    if (status.getHeldModesCount() > 0) {
      throw new IOException(
          "an operator holds the surface; irsd resume frees it, and keeps its pattern");
    }
    if (!status.getControllingClient().isEmpty()) {
      throw new IOException(
          "the surface is taken by the client at "
              + Spelling.printable(status.getControllingClient()));
    }
    for (dev.irsd.v1.BoardStatus board : status.getBoardsList()) {
      if (!board.getUp()) {
        throw new IOException(
            Spelling.printable("board " + board.getName() + " is down: " + board.getDetail()));
      }
    }
  }

  static SurfaceCells surfaceOf(DaemonClient client) throws IOException {
    try {
      return new SurfaceCells(
          Session.stubOf(client).getCodebook(GetCodebookRequest.getDefaultInstance()));
    } catch (StatusException fault) {
      boolean isOld = fault.getStatus().getCode() == Status.Code.UNIMPLEMENTED;
      throw new IOException(
          isOld ? "the daemon is older than this command; restart it" : client.explain(fault),
          fault);
    }
  }
}
