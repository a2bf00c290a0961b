package dev.discern.kalman;

import static dev.discern.kalman.Fixtures.column;
import static dev.discern.kalman.Fixtures.counting;
import static dev.discern.kalman.Fixtures.scalar;
import static dev.discern.kalman.Fixtures.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SeriesSmootherTest {
    @Property(seed = "1", tries = 200)
    void equalsThePenalisedLeastSquaresPathWithGaps(@ForAll long seed, @ForAll boolean trend) {
        var random = new Random(seed);
        int count = 9;
        int n = trend ? 2 : 1;
        double[] times = new double[count];
        Arrays.setAll(times, k -> k == 0 ? 0 : times[k - 1] + 0.2 + random.nextDouble());
        double[] z = new double[count];
        Arrays.setAll(z, k -> (k < 4 || k == 8) && random.nextBoolean() ? Double.NaN : 5 * random.nextGaussian());

        // The information matrix of the whole path, with no prior at all.
        Matrix information = Matrix.generate(
                n * count, n * count, (i, j) -> i == j && i % n == 0 && !Double.isNaN(z[i / n]) ? 1 / 2.0 : 0);
        for (int k = 1; k < count; k++) {
            double t = times[k] - times[k - 1];
            int at = n * k;
            Matrix f = ConstantVelocity.of(1, 3).transition(t);
            Matrix change = Matrix.generate(
                    n, n * count, (i, j) -> j == at + i ? 1 : j >= at - n && j < at ? -f.get(i, j - at + n) : 0);
            information = information.plus(change.transpose()
                    .times((trend ? ConstantVelocity.of(1, 3).noise(t) : Matrix.diagonal(3 * t)).solve(change)));
        }
        Matrix covariance = information.solve(Matrix.identity(n * count));
        double[] mean = covariance.times(IntStream.range(0, n * count)
                .mapToDouble(i -> i % n == 0 && !Double.isNaN(z[i / n]) ? z[i / n] / 2 : 0)
                .toArray());

        var result = (trend ? SeriesSmoother.trend() : SeriesSmoother.level())
                .withNoiseVariance(2)
                .withProcessNoise(3)
                .withGaps(true)
                .fit(times, z);
        for (int k = 0; k < count; k++) {
            assertThat(result.level()[k]).isCloseTo(mean[n * k], within(1e-8));
            assertThat(result.levelSd()[k]).isCloseTo(Math.sqrt(covariance.get(n * k, n * k)), within(1e-8));
            assertThat(result.slope()[k]).isCloseTo(trend ? mean[n * k + 1] : 0, within(1e-8));
            assertThat(result.slopeSd()[k])
                    .isCloseTo(trend ? Math.sqrt(covariance.get(n * k + 1, n * k + 1)) : 0, within(1e-8));
        }
        assertThat(Double.isNaN(result.filtered()[0])).isEqualTo(Double.isNaN(z[0]));
    }

    @Test
    void theFitAgreesWithTheGeneralOne() {
        var random = new Random(1);
        double[] times = counting(80);
        double[] z = Arrays.stream(times)
                .map(t -> 10 * Math.sin(t / 8) + random.nextGaussian())
                .toArray();
        var general = NoiseFit.of(
                        v -> Kalman.of(
                                ConstantVelocity.of(1, v[0]),
                                ConstantVelocity.of(1, 0).positionSensor(Math.sqrt(v[1]))),
                        1,
                        1)
                .withBurnIn(2)
                .fit(GaussianState.of(new double[2], Matrix.diagonal(1e8, 1e8)), times, column(z));
        double[] best = general.variances();
        for (var smoother : List.of(
                SeriesSmoother.trend(),
                SeriesSmoother.trend().withProcessNoise(best[0]),
                SeriesSmoother.trend().withNoiseVariance(best[1]))) {
            var result = Copies.serialized(Copies.serialized(smoother).fit(z));
            assertThat(result.processNoise()).isCloseTo(best[0], withinPercentage(0.01));
            assertThat(result.noiseVariance()).isCloseTo(best[1], withinPercentage(0.01));
            assertThat(result.logLikelihood()).isCloseTo(general.logLikelihood(), within(1e-6));
        }
        var level =
                SeriesSmoother.level().withNoiseVariance(2).withProcessNoise(3).fit(z);
        assertThat(level.filtered()[5])
                .isCloseTo(
                        walk(3, 2)
                                .filter(scalar(0, 1e12), times, column(z))
                                .filtered()
                                .get(5)
                                .mean(0),
                        within(1e-9));
    }

    @Test
    void aVarianceMayBeExactlyZero() {
        var zigzag = SeriesSmoother.level().fit(new double[] {1, -1, 1, -1, 1, -1});
        assertThat(zigzag.processNoise()).isZero();
        assertThat(zigzag.noiseVariance()).isCloseTo(6.0 / 5, within(1e-14));
        var ramp = SeriesSmoother.level().fit(new double[] {0, 2, 4, 6, 8});
        assertThat(ramp.noiseVariance()).isZero();
        assertThat(ramp.processNoise()).isCloseTo(4, within(1e-14));
        var line = SeriesSmoother.trend().fit(new double[] {0, 2, 4, 6, 8});
        assertThat(line.level()).containsExactly(0, 2, 4, 6, 8);
        assertThat(line.slope()).containsOnly(2);
        assertThat(line).hasToString("SeriesSmoother.Result[noiseVariance=0, processNoise=0, logLikelihood=NaN]");
    }

    @Test
    void doesNotDependOnUnitsAndWrapsAngles() {
        var random = new Random(2);
        double[] z = Arrays.stream(counting(100))
                .map(t -> 300 * Math.sin(t / 15) + 2 * random.nextGaussian())
                .toArray();
        double[] expected = SeriesSmoother.trend().fit(z).level();
        double[] scaled = SeriesSmoother.trend()
                .fit(
                        Arrays.stream(counting(100)).map(t -> 1.7e9 + 86400 * t).toArray(),
                        Arrays.stream(z).map(v -> v * 1e-20).toArray())
                .level();
        double[] wrapped = SeriesSmoother.trend()
                .withAngle(360)
                .fit(Arrays.stream(z).map(v -> (v + 720) % 360).toArray())
                .level();
        for (int k = 0; k < 100; k++) {
            assertThat(scaled[k] * 1e20).isCloseTo(expected[k], within(1e-5));
            assertThat(wrapped[k]).isCloseTo(Math.IEEEremainder(expected[k], 360), within(1e-5));
        }
    }

    @Test
    void refusesWhatItCannotFit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SeriesSmoother.trend().fit(new double[3]))
                .withMessageContaining("at least 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SeriesSmoother.level().fit(new double[] {1, Double.NaN, 2, 3}))
                .withMessageContaining("values[1]");
        assertThatThrownBy(() ->
                        SeriesSmoother.level().withNoiseVariance(0).fit(new double[] {0, 0, 1}, new double[] {1, 2, 3}))
                .isInstanceOf(NumericalException.class);
        assertThatThrownBy(() -> SeriesSmoother.level().fit(new double[] {1e200, -1e200, 0}))
                .isInstanceOf(NumericalException.class);
    }
}
