package dev.discern.chaos;

import java.io.Serializable;
import java.util.List;

/** The distribution of a quantity once all but one source of randomness is fixed, so that it is known exactly. */
interface Slice {
    /** P(from &lt; x ≤ to); either bound may be infinite. */
    double mass(double from, double to);

    double density(double x);

    /**
     * Cuts a quantity into equally likely slices, in the order of {@link SobolPoints}; into one, if that is all there
     * is.
     */
    interface Source extends Serializable {
        List<Slice> slices(int samples, long seed);
    }

    /** A family's variable with a mean and an SD; with an SD below 0 its mirror image, and with 0 a constant. */
    record Linear(PolynomialFamily family, double mean, double sd) implements Slice {
        private static final PolynomialFamily NORMAL = PolynomialFamily.hermite();

        static Linear normal(double mean, double sd) {
            return new Linear(NORMAL, mean, sd);
        }

        @Override
        public double mass(double from, double to) {
            if (sd == 0) {
                return from < mean && mean <= to ? 1 : 0;
            }
            return family.mass(variable(sd > 0 ? from : to), variable(sd > 0 ? to : from));
        }

        @Override
        public double density(double x) {
            if (sd == 0) {
                return x == mean ? Double.POSITIVE_INFINITY : 0;
            }
            double z = variable(x);
            return z < family.lowest() || z > family.highest()
                    ? 0
                    : family.density(z) * family.offDiagonal(1) / Math.abs(sd);
        }

        private double variable(double x) {
            return family.diagonal(0) + family.offDiagonal(1) * (x - mean) / sd;
        }
    }
}
