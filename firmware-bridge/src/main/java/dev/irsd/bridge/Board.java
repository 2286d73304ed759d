package dev.irsd.bridge;

import java.util.List;

/**
 * A driver for one board. No method waits for the board. The switching thread calls {@link #begin},
 * {@link #poll} until the step ends, and {@link #release} after its last step.
 */
interface Board extends AutoCloseable {
  /** One exchange with the board. */
  enum Step {
    /** Confirms the modes that the board is believed to hold. */
    CHECK,
    SET,
    STAGE,
    COMMIT
  }

  /** How the last step stands. */
  enum Progress {
    WAITING,
    DONE,
    FAILED
  }

  BoardStatus status();

  /** In the board's own order. */
  List<SurfaceState.Tile> tiles();

  /** Whether other boards should wait for this one to stage, so as to commit with it. */
  boolean canStage();

  /** A guess at one step's time, for use before any was measured. */
  long estimatedStepNs();

  /** Sends a step, and unparks the calling thread when it ends. */
  void begin(Step step, int[] modes);

  /** Repeats the step if that is due. */
  Progress poll();

  /** When {@link #poll} next has work. */
  long retryAtNs();

  /** Ends the waiting. A late answer still counts in {@link #tiles}. */
  void release();

  @Override
  void close();
}
