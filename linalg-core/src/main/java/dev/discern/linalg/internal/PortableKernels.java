package dev.discern.linalg.internal;

/** Four running sums keep the processor's adders busy where one would wait on itself. */
final class PortableKernels implements Kernels {
    static Kernels orVectorised(Kernels portable) {
        var vector = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (vector.isEmpty()) {
            return portable;
        }
        try {
            return Class.forName("dev.discern.linalg.internal.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            return portable; // the incubating API may change, or the processor has no wide registers
        }
    }

    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            s0 += a[aFrom + i] * b[bFrom + i];
            s1 += a[aFrom + i + 1] * b[bFrom + i + 1];
            s2 += a[aFrom + i + 2] * b[bFrom + i + 2];
            s3 += a[aFrom + i + 3] * b[bFrom + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[aFrom + i] * b[bFrom + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    @Override
    public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
        for (int i = 0; i < length; i++) {
            y[yFrom + i] += factor * x[xFrom + i];
        }
    }

    @Override
    public void addDots(double[] x, double[][] rows, int count, int from, int length, double[] sums) {
        for (int k = 0; k < count; k++) {
            sums[k] += dot(x, from, rows[k], from, length);
        }
    }

    @Override
    public void addCombination(double[] factors, double[][] rows, int from, double[] y, int yFrom, int length) {
        for (int k = 0; k < factors.length; k++) {
            addScaled(factors[k], rows[k], from, y, yFrom, length);
        }
    }
}
