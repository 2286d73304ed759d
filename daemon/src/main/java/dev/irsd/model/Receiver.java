package dev.irsd.model;

/** A single-antenna receiver and what it needs. */
public sealed interface Receiver permits InformationReceiver, EnergyReceiver {
  String id();
}
