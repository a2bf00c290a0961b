package dev.discern.linalg.internal;

/** The loops over long vectors that Java's compiler does not vectorise by itself.  */
public interface Kernels {
    /** Plain Java. */
    Kernels PORTABLE = new PortableKernels();

    /** The vector implementation when {@code jdk.incubator.vector} is present, and otherwise {@link #PORTABLE}. */
    Kernels BEST = PortableKernels.orVectorised(PORTABLE);

    /** Returns the inner product of two runs of values. The last bits depend on the implementation. */
    double dot(double[] a, int aFrom, double[] b, int bFrom, int length);

    /** Adds {@code factor} times a run of x to a run of y. The runs must not overlap. */
    void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length);

    /** Adds to {@code sums[k]} the inner product of the same run of x and {@code rows[k]}, for k below count. */
    void addDots(double[] x, double[][] rows, int count, int from, int length, double[] sums);

    /** Adds {@code factors[k]} times a run of {@code rows[k]} to a run of y, for each factor in turn. */
    void addCombination(double[] factors, double[][] rows, int from, double[] y, int yFrom, int length);
}
