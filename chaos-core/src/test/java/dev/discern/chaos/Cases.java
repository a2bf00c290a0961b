package dev.discern.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.NumericalException;
import java.util.Collections;
import java.util.Random;
import java.util.stream.DoubleStream;

/** What several tests share. */
final class Cases {
    static final Distribution NORMAL = Distribution.normal(0, 1);
    static final Distribution UNIFORM = Distribution.uniform(-1, 1);
    static final Distribution ANGLE = Distribution.uniform(-Math.PI, Math.PI);

    // Ishigami's partial variances in closed form, for a = 7 and b = 0.1.
    static final double V1 = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    static final double V2 = 49.0 / 8;
    static final double V13 = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    static final double V = V1 + V2 + V13;

    private Cases() {}

    static double ishigami(double[] x) {
        return Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2);
    }

    static Distribution[] copies(int count, Distribution input) {
        return Collections.nCopies(count, input).toArray(Distribution[]::new);
    }

    static Distribution[] mixed() {
        return new Distribution[] {Distribution.normal(1, 2), Distribution.gamma(3, 0.5), Distribution.beta(2, 5, -1, 3)
        };
    }

    static RandomScalar random(ChaosBasis basis, Random random) {
        return RandomScalar.of(
                basis,
                DoubleStream.generate(random::nextGaussian).limit(basis.size()).toArray());
    }

    static void refused(String words, Runnable call) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(words);
    }

    static void fails(String words, Runnable call) {
        assertThatExceptionOfType(NumericalException.class)
                .isThrownBy(call::run)
                .withMessageContaining(words);
    }

    static void agrees(EventProbability estimate, double truth, double largestError) {
        assertThat(estimate.standardError()).isPositive().isLessThan(largestError);
        assertThat(estimate.value()).isCloseTo(truth, within(4.5 * estimate.standardError()));
    }
}
