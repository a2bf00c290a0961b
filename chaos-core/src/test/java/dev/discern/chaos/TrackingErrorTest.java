package dev.discern.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.chaos.TrackingError.Noise;
import dev.discern.kalman.ConstantVelocity;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.kalman.KalmanFilter;
import dev.discern.kalman.LinearSensor;
import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackingErrorTest {
    private static final ConstantVelocity MOTION = ConstantVelocity.of(1, 0.3);
    private static final Kalman KALMAN = Kalman.of(MOTION, MOTION.positionSensor(0.7));
    private static final GaussianState PRIOR = GaussianState.of(new double[] {5, 1}, Matrix.of(2, 2, 2, 0.5, 0.5, 1));
    private static final int STAGES = 4;
    private static final int DRAWS = 1 + 2 * STAGES + 1;

    @Test
    void aMatchedModelHasTheFiltersOwnCovariance() {
        var motion = ConstantVelocity.of(2, 0.8);
        var kalman = Kalman.of(motion, motion.positionSensor(1.5));
        var prior = GaussianState.of(new double[] {1e6, -1e6, 30, 5}, Matrix.diagonal(9, 4, 1, 2));
        var result = TrackingError.of(ChaosBasis.totalDegree(3, Cases.NORMAL), kalman, prior, 2)
                .compute(1000);
        KalmanFilter filter = kalman.start(prior);
        for (StageError error : result.stages()) {
            filter.update(0, 0);
            assertThat(error.covariance().minus(filter.state().covariance()).norm())
                    .isLessThan(1e-10);
            assertThat(error.filterCovariance()
                            .minus(filter.state().covariance())
                            .norm())
                    .isLessThan(1e-13);
            assertThat(error.mean()).containsOnly(0);
            filter.predict(2);
        }
        StageError last = result.stage(999);
        EventProbability rare = last.exceedance(1, 8 * last.sd(1));
        assertThat(rare.isExact()).isTrue();
        assertThat(rare.value()).isCloseTo(Erf.erfc(8 / Math.sqrt(2)), withinPercentage(1e-9));
        assertThat(last.law(0).density(0)).isCloseTo(1 / Math.sqrt(2 * Math.PI) / last.sd(0), within(1e-14));
    }

    @Test
    void aPriorGivenAsInputsMatchesToo() {
        var basis = ChaosBasis.totalDegree(1, Cases.NORMAL, Cases.NORMAL);
        RandomVector state = RandomMatrix.constant(basis, PRIOR.covariance().cholesky())
                .times(RandomVector.of(basis.input(0), basis.input(1)))
                .plus(RandomVector.constant(basis, PRIOR.mean()));
        for (StageError error : TrackingError.of(basis, KALMAN, PRIOR, 1)
                .withInitialState(state, Matrix.zeros(2, 2))
                .compute(20)
                .stages()) {
            assertThat(error.covariance().minus(error.filterCovariance()).norm())
                    .isLessThan(1e-10);
        }
    }

    /** Everything is random or changes with the stage. The degree is high enough to lose nothing. */
    private static TrackingError mismatched(ChaosBasis basis, Distribution shape) {
        RandomScalar u = basis.input(0);
        RandomScalar v = basis.input(1);
        RandomScalar one = basis.constant(1);
        Kalman withMeans = KALMAN.withSensor(((LinearSensor) KALMAN.sensor()).withNoiseMean(0.3))
                .withProcessNoiseMean(0.1, 0.2);
        return TrackingError.of(basis, withMeans, PRIOR, 1)
                .withInitialState(RandomVector.of(v.plus(5), u.plus(1)), Matrix.diagonal(0.25, 1))
                .withTransition(i -> RandomMatrix.of(
                        2,
                        2,
                        one,
                        u.times(0.3).plus(1),
                        basis.constant(-0.1 * i),
                        v.times(0.2).plus(0.8)))
                .withObservation(RandomMatrix.of(1, 2, u.times(0.1).plus(1), v.times(0.4)))
                .withProcessInput(i -> RandomVector.of(u.times(v), one.times(0.1 * i)))
                .withMeasurementBias(i -> RandomVector.of(v.times(0.2 * i)))
                .withProcessNoise(
                        i -> RandomMatrix.of(2, 1, one.times(0.2), u.times(0.3).plus(0.5)), Cases.NORMAL)
                .withMeasurementNoise(i -> RandomMatrix.of(1, 1, v.times(0.5).plus(1)), shape);
    }

    /**
     * The same system written plainly, with the real filter. Draws: two initial, then measurement and process in turn.
     */
    private static double[][] run(double u, double v, double[] draws) {
        double[] x = {5 + v + 0.5 * draws[0], 1 + u + draws[1]};
        GaussianState belief = PRIOR;
        double[][] errors = new double[STAGES][];
        for (int i = 0; i < STAGES; i++) {
            if (i > 0) {
                double w = draws[1 + 2 * i];
                x = new double[] {
                    x[0] + (1 + 0.3 * u) * x[1] + u * v + 0.2 * w,
                    -0.1 * i * x[0] + (0.8 + 0.2 * v) * x[1] + 0.1 * i + (0.5 + 0.3 * u) * w
                };
                belief = KALMAN.predict(belief, 1).state();
                belief = belief.withMean(belief.mean(0) + 0.1, belief.mean(1) + 0.2);
            }
            double y = (1 + 0.1 * u) * x[0] + 0.4 * v * x[1] + 0.2 * i * v + (1 + 0.5 * v) * draws[2 + 2 * i];
            belief = KALMAN.update(belief, y - 0.3).state();
            errors[i] = new double[] {x[0] - belief.mean(0), x[1] - belief.mean(1)};
        }
        return errors;
    }

    @Test
    void agreesWithABasisThatHasAnInputForEveryDraw() {
        var small = ChaosBasis.totalDegree(10, Cases.UNIFORM, Cases.UNIFORM);
        var result = Copies.serialized(
                Copies.serialized(mismatched(small, Cases.NORMAL)).compute(STAGES));
        // The error is linear in the draws, so the real filter's response to each one is a column of its own.
        RandomVector[] responses = new RandomVector[DRAWS];
        var rule = ChaosProjection.withDefaults();
        RandomVector mean = rule.computeVector(small, x -> flat(run(x[0], x[1], new double[DRAWS])));
        Matrix covariance = mean.covariance();
        for (int d = 0; d < DRAWS; d++) {
            double[] unit = new double[DRAWS];
            unit[d] = 1;
            responses[d] =
                    rule.computeVector(small, x -> flat(run(x[0], x[1], unit))).minus(mean);
            Matrix average = Matrix.of(responses[d].mean());
            covariance = covariance
                    .plus(responses[d].covariance())
                    .plus(average.transpose().times(average));
        }
        for (int i = 0; i < STAGES; i++) {
            assertThat(result.stage(i).expansion().get(1).coefficients())
                    .containsExactly(mean.get(2 * i + 1).coefficients(), within(1e-12));
            for (int k = 0; k < STAGES; k++) {
                assertThat(result.covariance(i, k)
                                .minus(covariance.block(2 * i, 2 * k, 2, 2))
                                .norm())
                        .isLessThan(1e-11);
            }
        }
        assertThat(result.correlation(3, 1, 0))
                .isCloseTo(
                        covariance.get(6, 2) / Math.sqrt(covariance.get(6, 6) * covariance.get(2, 2)), within(1e-12));

        // For the indices, each kind of noise is a group of inputs of a large basis.
        int[] degrees = {5, 5, 1, 1, 1, 1, 1, 1, 1, 1, 1};
        var large = ChaosBasis.tensor(
                degrees,
                Stream.concat(Stream.of(Cases.UNIFORM, Cases.UNIFORM), Stream.of(Cases.copies(9, Cases.NORMAL)))
                        .toArray(Distribution[]::new));
        SobolIndices indices = rule.compute(large, x -> run(x[0], x[1], Arrays.copyOfRange(x, 2, 11))[3][0])
                .sobolIndices();
        var sources = result.stage(3).sources(0);
        for (int input = 0; input < 2; input++) {
            assertThat(sources.firstOrder(input)).isCloseTo(indices.firstOrder(input), within(1e-11));
            assertThat(sources.total(input)).isCloseTo(indices.total(input), within(1e-11));
        }
        Map.of(Noise.INITIAL, List.of(2, 3), Noise.MEASUREMENT, List.of(4, 6, 8, 10), Noise.PROCESS, List.of(5, 7, 9))
                .forEach((noise, group) -> {
                    assertThat(sources.firstOrder(noise))
                            .isCloseTo(
                                    group.stream()
                                            .mapToDouble(indices::firstOrder)
                                            .sum(),
                                    within(1e-11));
                    assertThat(sources.total(noise))
                            .isCloseTo(
                                    group.stream().mapToDouble(indices::total).sum(), within(1e-11));
                });
        assertThat(result + " " + sources).contains("stages=4", "StageError[stage=3", "measurement=");
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "exponential", "logNormal"})
    void probabilitiesIncludeWhiteNoiseOfAnyShape(String name) {
        Distribution shape = Map.of(
                        "normal",
                        Cases.NORMAL,
                        "exponential",
                        Distribution.exponential(1),
                        "logNormal",
                        Distribution.logNormal(0, 0.6))
                .get(name);
        var random = new Random(1);
        int runs = 20_000;
        double[] errors = new double[runs];
        for (int r = 0; r < runs; r++) {
            double[] draws =
                    DoubleStream.generate(random::nextGaussian).limit(DRAWS).toArray();
            for (int d = 2; d < DRAWS; d += 2) {
                double raw = name.equals("exponential")
                        ? -Math.log(random.nextDouble())
                        : name.equals("normal") ? draws[d] : Math.exp(0.6 * draws[d]);
                draws[d] = (raw - shape.mean()) / shape.sd();
            }
            errors[r] = run(2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1, draws)[1][0];
        }
        ScalarLaw law = mismatched(ChaosBasis.totalDegree(6, Cases.UNIFORM, Cases.UNIFORM), shape)
                .compute(2)
                .stage(1)
                .law(0);
        for (double bound : new double[] {-3, -1, 0, 1.5}) {
            double share = Arrays.stream(errors).filter(e -> e <= bound).count() / (double) runs;
            EventProbability found = law.below(bound);
            assertThat(found.value())
                    .isCloseTo(
                            share,
                            within(4 * Math.hypot(found.standardError(), Math.sqrt(share * (1 - share) / runs))));
        }
    }

    @Test
    void oneUniformDrawHasAFlatDensity() {
        var basis = ChaosBasis.totalDegree(1, Cases.NORMAL);
        var model = TrackingError.of(basis, KALMAN, PRIOR, 1)
                .withInitialState(RandomVector.constant(basis, 5, 1), Matrix.zeros(2, 2));
        var gain = RandomMatrix.of(1, 1, basis.constant(1));
        StageError error =
                model.withMeasurementNoise(i -> gain, Cases.UNIFORM).compute(1).stage(0);
        double reach = error.gain().get(0, 0) * Math.sqrt(3);
        assertThat(error.law(0).density(0.9 * reach)).isCloseTo(0.5 / reach, within(1e-14));
        assertThat(error.law(0).density(1.1 * reach)).isZero();
        assertThat(error.exceedance(0, 0.75 * reach).value()).isCloseTo(0.25, within(1e-13));
        ScalarLaw sampled = model.withMeasurementNoise(i -> gain, Distribution.ofQuantile(p -> p))
                .compute(1)
                .stage(0)
                .law(0);
        Cases.agrees(sampled.above(reach / 2), 0.25, 0.01);
        assertThat(sampled.density(0)).isNaN();
        var still = model.withMeasurementNoise(Matrix.zeros(1, 1)).compute(2);
        assertThat(still.stage(0).exceedance(0, 0).value()).isZero();
        assertThat(still.stage(0).sources(0).total(Noise.PROCESS)).isNaN();
        assertThat(still.correlation(0, 1, 0)).isNaN();
        assertThat(still.stage(1).state().mean()).containsExactly(6, 1);
    }

    @Test
    void refusesWhatDoesNotFit() {
        var basis = ChaosBasis.totalDegree(2, Cases.NORMAL);
        var model = TrackingError.of(basis, KALMAN, PRIOR, 1);
        var foreign = RandomMatrix.constant(ChaosBasis.totalDegree(2, Cases.NORMAL), Matrix.identity(2));
        assertThat(model.toString()).startsWith("TrackingError[kalman=");
        Cases.refused("another basis", () -> model.withTransition(foreign));
        Cases.refused("the transition at stage 1 is on another basis", () -> model.withTransition(i -> foreign)
                .compute(2));
        Cases.refused("bias at stage 0 is 2x1, but must be 1x1", () -> model.withMeasurementBias(
                        i -> RandomVector.constant(basis, 1, 2))
                .compute(1));
        Cases.refused("no covariance", () -> model.withProcessNoise(Matrix.diagonal(1, -1)));
        Cases.refused("stages is 0", () -> model.compute(0));
        Cases.refused("at most", () -> model.compute(Integer.MAX_VALUE));
        Cases.fails("overflows", () -> model.withTransition(RandomMatrix.constant(basis, Matrix.diagonal(1e100, 1)))
                .compute(9));
    }
}
