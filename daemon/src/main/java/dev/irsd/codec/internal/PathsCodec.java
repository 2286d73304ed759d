package dev.irsd.codec.internal;

import dev.irsd.codebook.Propagation;
import dev.irsd.model.InvalidInputException;
import dev.irsd.v1.Paths;
import dev.irsd.v1.Ray;
import dev.irsd.v1.ReceiverPaths;

/** Path parameters to and from their message. */
final class PathsCodec {
  private PathsCodec() {}

  static Paths encode(Propagation paths) {
    Paths.Builder message = Paths.newBuilder().setReflectivity(paths.reflectivity());
    for (Propagation.Incoming path : paths.incoming()) {
      message.addIncoming(
          encode(path.gain(), path.arrival())
              .setDepartureRad(path.departureRad())
              .setPolarisationRad(path.polarisationRad()));
    }
    for (Propagation.Link link : paths.receivers()) {
      ReceiverPaths.Builder own = message.addReceiversBuilder();
      link.direct()
          .forEach(
              path ->
                  own.addDirect(
                      encode(path.gain(), new Propagation.Bearing(0, 0))
                          .setDepartureRad(path.departureRad())));
      link.outgoing().forEach(path -> own.addOutgoing(encode(path.gain(), path.departure())));
    }
    return message.build();
  }

  static Propagation decode(Paths message, int antennas) {
    try {
      return new Propagation(
          antennas,
          message.hasReflectivity() ? message.getReflectivity() : 1,
          RepeatedField.decode(
              "incoming",
              message.getIncomingList(),
              path ->
                  new Propagation.Incoming(
                      gain(path),
                      path.getDepartureRad(),
                      bearing(path),
                      path.getPolarisationRad())),
          RepeatedField.decode("receivers", message.getReceiversList(), PathsCodec::link));
    } catch (InvalidInputException fault) {
      throw fault.within("paths.");
    }
  }

  private static Propagation.Link link(ReceiverPaths own) {
    return new Propagation.Link(
        RepeatedField.decode(
            "direct",
            own.getDirectList(),
            path -> new Propagation.Direct(gain(path), path.getDepartureRad())),
        RepeatedField.decode(
            "outgoing",
            own.getOutgoingList(),
            path -> new Propagation.Outgoing(gain(path), bearing(path))));
  }

  private static Ray.Builder encode(Propagation.Gain gain, Propagation.Bearing bearing) {
    return Ray.newBuilder()
        .setGainRe(gain.re())
        .setGainIm(gain.im())
        .setThetaRad(bearing.thetaRad())
        .setPhiRad(bearing.phiRad());
  }

  private static Propagation.Gain gain(Ray path) {
    return new Propagation.Gain(path.getGainRe(), path.getGainIm());
  }

  private static Propagation.Bearing bearing(Ray path) {
    return new Propagation.Bearing(path.getThetaRad(), path.getPhiRad());
  }
}
