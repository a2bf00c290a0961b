package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The part of an update that does not depend on the measured values. Immutable.
 *
 * <p>A component that is missing is replaced by one that sees nothing of the state and has independent noise of
 * variance 1. It then has no gain, and adds nothing to ln det S.
 */
abstract class Correction implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] expected;
    final double[] innovationCovariance;

    /** Of the innovation covariance, as {@link Dense#factorLdl} writes it. */
    final double[] factor;

    private Correction(double[] expected) {
        this.expected = expected;
        innovationCovariance = new double[expected.length * expected.length];
        factor = new double[innovationCovariance.length];
    }

    static Correction of(MeasurementUpdate step, GaussianState prior, int[] missing) {
        if (step.settings.factorised) {
            double[] root = prior.root();
            return new Factorised(step, root, step.image(prior.mean, root), missing);
        }
        return new Joseph(step, prior, missing);
    }

    /** Writes the gain and the covariance after the update. */
    abstract void complete(MeasurementUpdate step, GaussianState prior, double[] gain, double[] covariance);

    /** A square root of the covariance after the update, in the factorised form. */
    abstract double @Nullable [] root();

    /** Leaves the gain and the covariance until they are wanted, since a tracker holds one of these for every track. */
    private static final class Joseph extends Correction {
        private static final long serialVersionUID = 1L;

        private final double[] h;
        private final double[] r;
        private final double[] projected;

        Joseph(MeasurementUpdate step, GaussianState prior, int[] missing) {
            super(new double[step.m]);
            double[] jacobian = step.linearise(prior.mean, expected);
            h = missing.length == 0 ? jacobian : jacobian.clone();
            r = missing.length == 0 ? step.noise : step.noise.clone();
            for (int i : missing) {
                Arrays.fill(h, i * step.n, (i + 1) * step.n, 0);
                for (int j = 0; j < step.m; j++) {
                    r[i * step.m + j] = i == j ? 1 : 0;
                    r[j * step.m + i] = i == j ? 1 : 0;
                }
            }
            projected = new double[h.length];
            step.project(h, r, prior.covariance, projected, innovationCovariance, factor);
        }

        @Override
        void complete(MeasurementUpdate step, GaussianState prior, double[] gain, double[] covariance) {
            step.reduce(
                    h,
                    r,
                    prior.covariance,
                    projected,
                    innovationCovariance,
                    factor,
                    new double[h.length],
                    gain,
                    covariance);
        }

        @Override
        double @Nullable [] root() {
            return null;
        }
    }

    /** Rotates [[√R, H L], [0, L]] into [[√S, 0], [K √S, L′]], so that no covariance is ever subtracted or factored. */
    private static final class Factorised extends Correction {
        private static final long serialVersionUID = 1L;
        private static final double ROUNDING = 0x1p-49;

        private final double[] ownGain;
        private final double[] nextRoot;

        Factorised(MeasurementUpdate step, double[] root, GaussianImage image, int[] missing) {
            super(image.mean);
            int n = step.n;
            int m = step.m;
            int used = m + n + image.rest.length / m;
            var array = new RootArray(m + n, used + missing.length)
                    .put(0, 0, step.noiseRoot, m)
                    .put(0, m, image.linear, m)
                    .put(0, m + n, image.rest, m)
                    .put(m, m, root, n);
            for (int k = 0; k < missing.length; k++) {
                array.isolate(missing[k], used + k);
            }
            double[] lower = array.triangularise().block(0, 0, m, m);
            nextRoot = array.block(m, m, n, n);
            ownGain = array.block(m, 0, n, m);
            Dense.addSymmetricProduct(innovationCovariance, 1, lower, lower, m, m, innovationCovariance);
            Checks.noOverflow("the innovation covariance", innovationCovariance);
            for (int j = m - 1; j >= 0; j--) {
                double pivot = lower[j * m + j];
                factor[j * m + j] = 1 / (pivot * pivot);
                if (Math.abs(pivot) <= ROUNDING * Math.sqrt(innovationCovariance[j * m + j])
                        || Double.isInfinite(factor[j * m + j])) {
                    throw MeasurementUpdate.singular();
                }
                for (int i = j + 1; i < m; i++) {
                    factor[i * m + j] = lower[i * m + j] / pivot;
                }
                for (int row = 0; row < n * m; row += m) {
                    for (int i = j + 1; i < m; i++) {
                        ownGain[row + j] -= ownGain[row + i] * lower[i * m + j];
                    }
                    ownGain[row + j] /= pivot;
                }
            }
        }

        @Override
        void complete(MeasurementUpdate step, GaussianState prior, double[] gain, double[] covariance) {
            System.arraycopy(ownGain, 0, gain, 0, gain.length);
            System.arraycopy(Covariances.square(nextRoot, step.n), 0, covariance, 0, covariance.length);
        }

        @Override
        double[] root() {
            return nextRoot;
        }
    }
}
