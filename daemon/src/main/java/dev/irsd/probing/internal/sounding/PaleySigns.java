package dev.irsd.probing.internal.sounding;

import java.util.stream.IntStream;

/**
 * Paley's Hadamard matrix, less its constant column. There is one of order p + 1 for every prime p
 * that leaves 3 when divided by 4, so some order lies just above any number of columns.
 */
public final class PaleySigns {
  private final boolean[] isSquare;

  /** The smallest with at least this many columns. */
  public PaleySigns(int columns) {
    int prime = columns | 3;
    while (!isPrime(prime)) {
      prime += 4;
    }
    isSquare = new boolean[prime];
    for (int root = 1; root < prime; root++) {
      isSquare[root * root % prime] = true;
    }
  }

  private static boolean isPrime(int number) {
    return IntStream.rangeClosed(2, (int) Math.sqrt(number)).allMatch(by -> number % by != 0);
  }

  public int rows() {
    return isSquare.length + 1;
  }

  public boolean isPlus(int row, int column) {
    return row == 0 || isSquare[(row + column) % isSquare.length];
  }
}
