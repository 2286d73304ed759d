package dev.irsd.model;

/** Kernels on complex vectors inside flat arrays. A width counts doubles, two for each entry. */
public final class Vectors {
  private Vectors() {}

  public static double squaredNorm(double[] a, int at, int width) {
    double re = 0;
    double im = 0;
    for (int n = at; n < at + width; n += 2) {
      re += a[n] * a[n];
      im += a[n + 1] * a[n + 1];
    }
    return re + im;
  }

  public static double squaredNormOfSum(double[] a, int atA, double[] b, int atB, int width) {
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 0; n < width; n += 2) {
      double re = a[atA + n] + b[atB + n];
      double im = a[atA + n + 1] + b[atB + n + 1];
      sumRe += re * re;
      sumIm += im * im;
    }
    return sumRe + sumIm;
  }

  /** The real part of a^H b. */
  public static double realDot(double[] a, int atA, double[] b, int atB, int width) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < width; n += 2) {
      re += a[atA + n] * b[atB + n];
      im += a[atA + n + 1] * b[atB + n + 1];
    }
    return re + im;
  }

  /** The imaginary part of a^H b. */
  public static double imaginaryDot(double[] a, int atA, double[] b, int atB, int width) {
    double plus = 0;
    double minus = 0;
    for (int n = 0; n < width; n += 2) {
      plus += a[atA + n] * b[atB + n + 1];
      minus += a[atA + n + 1] * b[atB + n];
    }
    return plus - minus;
  }

  /** Adds a real multiple of the source to the target. */
  public static void add(
      double factor, double[] source, int from, double[] target, int to, int width) {
    for (int n = 0; n < width; n++) {
      target[to + n] += factor * source[from + n];
    }
  }

  /** Adds a complex multiple of the source to the target. */
  public static void addComplex(
      double re, double im, double[] source, int from, double[] target, int to, int width) {
    for (int n = 0; n < width; n += 2) {
      double sourceRe = source[from + n];
      double sourceIm = source[from + n + 1];
      target[to + n] += re * sourceRe - im * sourceIm;
      target[to + n + 1] += re * sourceIm + im * sourceRe;
    }
  }

  public static void scale(double factor, double[] a, int at, int width) {
    for (int n = at; n < at + width; n++) {
      a[n] *= factor;
    }
  }
}
