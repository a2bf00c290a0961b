package dev.discern.linalg.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the processor's widest registers. They multiply and add in two steps, because a fused operation falls
 * back to very slow software on processors that lack it.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    VectorKernels() {
        if (LANES != 2 && LANES != 4 && LANES != 8) {
            throw new UnsupportedOperationException("the processor has no registers of 2, 4 or 8 doubles");
        }
    }

    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        DoubleVector s0 = DoubleVector.zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        int i = 0;
        for (; i <= length - 4 * LANES; i += 4 * LANES) {
            s0 = s0.add(load(a, aFrom + i).mul(load(b, bFrom + i)));
            s1 = s1.add(load(a, aFrom + i + LANES).mul(load(b, bFrom + i + LANES)));
            s2 = s2.add(load(a, aFrom + i + 2 * LANES).mul(load(b, bFrom + i + 2 * LANES)));
            s3 = s3.add(load(a, aFrom + i + 3 * LANES).mul(load(b, bFrom + i + 3 * LANES)));
        }
        for (; i <= length - LANES; i += LANES) {
            s0 = s0.add(load(a, aFrom + i).mul(load(b, bFrom + i)));
        }
        // reduceLanes adds in an order that changes once the method is compiled; this order is fixed.
        DoubleVector total = s0.add(s1).add(s2.add(s3));
        double sum = total.lane(0) + total.lane(1);
        if (LANES >= 4) {
            sum += total.lane(2) + total.lane(3);
        }
        if (LANES >= 8) {
            sum += (total.lane(4) + total.lane(5)) + (total.lane(6) + total.lane(7));
        }
        for (; i < length; i++) {
            sum += a[aFrom + i] * b[bFrom + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            load(x, xFrom + i).mul(factor).add(load(y, yFrom + i)).intoArray(y, yFrom + i);
        }
        for (; i < length; i++) {
            y[yFrom + i] += factor * x[xFrom + i];
        }
    }

    /** Four rows at a time share each load of x. */
    @Override
    public void addDots(double[] x, double[][] rows, int count, int from, int length, double[] sums) {
        int whole = length - length % LANES;
        int k = 0;
        for (; k <= count - 4; k += 4) {
            addFourDots(x, rows, k, from, from + whole, sums);
        }
        for (int j = 0; j < k && whole < length; j++) {
            sums[j] += dot(x, from + whole, rows[j], from + whole, length - whole);
        }
        for (; k < count; k++) {
            sums[k] += dot(x, from, rows[k], from, length);
        }
    }

    /** Four rows at a time share each load and store of y. */
    @Override
    public void addCombination(double[] factors, double[][] rows, int from, double[] y, int yFrom, int length) {
        int whole = length - length % LANES;
        int k = 0;
        for (; k <= factors.length - 4; k += 4) {
            addFourRows(factors, rows, k, from, y, yFrom, whole);
        }
        for (int j = 0; j < k && whole < length; j++) {
            addScaled(factors[j], rows[j], from + whole, y, yFrom + whole, length - whole);
        }
        for (; k < factors.length; k++) {
            addScaled(factors[k], rows[k], from, y, yFrom, length);
        }
    }

    private static void addFourDots(double[] x, double[][] rows, int k, int from, int to, double[] sums) {
        double[] a = rows[k];
        double[] b = rows[k + 1];
        double[] c = rows[k + 2];
        double[] d = rows[k + 3];
        DoubleVector s0 = DoubleVector.zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int i = from; i < to; i += LANES) {
            DoubleVector shared = load(x, i);
            s0 = s0.add(load(a, i).mul(shared));
            s1 = s1.add(load(b, i).mul(shared));
            s2 = s2.add(load(c, i).mul(shared));
            s3 = s3.add(load(d, i).mul(shared));
        }
        // Passing a vector to a method that is not inlined would put it on the heap in every round of the loop.
        double[] lanes = new double[4 * LANES];
        s0.intoArray(lanes, 0);
        s1.intoArray(lanes, LANES);
        s2.intoArray(lanes, 2 * LANES);
        s3.intoArray(lanes, 3 * LANES);
        for (int i = 0; i < lanes.length; i++) {
            sums[k + i / LANES] += lanes[i];
        }
    }

    private static void addFourRows(
            double[] factors, double[][] rows, int k, int from, double[] y, int yFrom, int length) {
        double[] a = rows[k];
        double[] b = rows[k + 1];
        double[] c = rows[k + 2];
        double[] d = rows[k + 3];
        DoubleVector fa = DoubleVector.broadcast(SPECIES, factors[k]);
        DoubleVector fb = DoubleVector.broadcast(SPECIES, factors[k + 1]);
        DoubleVector fc = DoubleVector.broadcast(SPECIES, factors[k + 2]);
        DoubleVector fd = DoubleVector.broadcast(SPECIES, factors[k + 3]);
        for (int i = 0; i < length; i += LANES) {
            load(y, yFrom + i)
                    .add(load(a, from + i).mul(fa))
                    .add(load(b, from + i).mul(fb))
                    .add(load(c, from + i).mul(fc))
                    .add(load(d, from + i).mul(fd))
                    .intoArray(y, yFrom + i);
        }
    }

    private static DoubleVector load(double[] values, int from) {
        return DoubleVector.fromArray(SPECIES, values, from);
    }
}
