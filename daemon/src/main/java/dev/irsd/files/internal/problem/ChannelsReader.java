package dev.irsd.files.internal.problem;

import com.fasterxml.jackson.core.JsonToken;
import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.model.Channels;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.util.stream.DoubleStream;

/** Gathers one problem's channels, receiver by receiver. An axis's first list fixes its length. */
final class ChannelsReader {
  private final JsonCursor json;
  private final Axis tiles = new Axis("tiles", Limits.MAX_TILES);
  private final Axis modes = new Axis("modes", Limits.MAX_MODES);
  private final Axis antennas = new Axis("antennas", Limits.MAX_ANTENNAS);
  private final DoubleStream.Builder direct = DoubleStream.builder();
  private final DoubleStream.Builder reflected = DoubleStream.builder();
  private int reflectedValues;

  ChannelsReader(JsonCursor json) {
    this.json = json;
  }

  void readDirect() throws IOException {
    antennas.read(() -> readComplex(direct));
  }

  void readTiles() throws IOException {
    tiles.read(() -> modes.read(() -> antennas.read(this::readReflected)));
  }

  Channels toChannels(int receivers) {
    return new Channels(
        receivers,
        tiles.length,
        modes.length,
        antennas.length,
        direct.build().toArray(),
        reflected.build().toArray());
  }

  private void readReflected() throws IOException {
    if (++reflectedValues > Limits.MAX_CHANNEL_VALUES) {
      throw json.fault(
          "receivers x tiles x modes x antennas is above the limit of "
              + Limits.MAX_CHANNEL_VALUES);
    }
    readComplex(reflected);
  }

  private void readComplex(DoubleStream.Builder target) throws IOException {
    json.expect(JsonToken.START_ARRAY, "a complex number, [re, im]");
    int parts = 0;
    while (json.nextItem() && ++parts <= 2) {
      double part = json.number();
      if (Math.abs(part) > Limits.MAX_CHANNEL_MAGNITUDE) {
        throw json.fault("must be at most " + Limits.MAX_CHANNEL_MAGNITUDE + " in size");
      }
      target.add(part);
    }
    if (parts != 2) {
      throw json.fault("a complex number has exactly two parts, [re, im]");
    }
  }

  private interface ItemReader {
    void read() throws IOException;
  }

  private final class Axis {
    private final String unit;
    private final String expected;
    private final int limit;
    private int length;

    Axis(String unit, int limit) {
      this.unit = unit;
      this.expected = "a list of " + unit;
      this.limit = limit;
    }

    void read(ItemReader item) throws IOException {
      json.expect(JsonToken.START_ARRAY, expected);
      int count = 0;
      while (json.nextItem()) {
        if (++count > limit) {
          throw json.fault("is past the limit of " + limit + " " + unit);
        }
        item.read();
      }
      if (count == 0) {
        throw json.fault("has no " + unit);
      }
      if (length != 0 && count != length) {
        throw json.fault("has " + count + " " + unit + ", but earlier channels have " + length);
      }
      length = count;
    }
  }
}
