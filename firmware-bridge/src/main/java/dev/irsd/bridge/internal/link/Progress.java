package dev.irsd.bridge.internal.link;

/** How the step that the switching thread began stands. */
enum Progress {
  WAITING,
  DONE,
  FAILED
}
