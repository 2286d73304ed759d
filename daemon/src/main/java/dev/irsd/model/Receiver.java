package dev.irsd.model;

/** A single-antenna receiver and what it needs. */
public sealed interface Receiver permits InformationReceiver, EnergyReceiver {
  String id();

  /** A decoder's noise power, or the RF power that a harvester must get. */
  double needW();
}
