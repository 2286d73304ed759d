package dev.irsd.sim.internal.faults;

/** irsd did something that it promises never to do. An error, so that irsd cannot catch it. */
public final class BrokenPromise extends Error {
  BrokenPromise(String what) {
    super(what);
  }
}
