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

    private static DoubleVector load(double[] values, int from) {
        return DoubleVector.fromArray(SPECIES, values, from);
    }
}
