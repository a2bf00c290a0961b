package dev.discern.apen;

import static dev.discern.apen.Signals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

class ChaosMeasuresTest {
    private static final LyapunovExponent LYAPUNOV = LyapunovExponent.withDefaults();
    private static final double[] LOGISTIC = ChaoticSeries.logistic(4, 0.3, 3000);
    private static final double[] HENON = ChaoticSeries.henon(0.1, 4000);
    private static final double[] LORENZ = ChaoticSeries.lorenz(1, 0.05, 5000);

    @Property(seed = "1", tries = 40)
    void theTreeAgreesWithComparingEveryPair(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int m, @ForAll boolean ties) {
        var random = new Random(seed);
        int n = 100 + random.nextInt(200);
        var trajectory = new Trajectory(Arrays.stream(Signals.white(n, seed))
                .map(x -> ties ? Math.rint(x) : x)
                .toArray());
        int vectors = trajectory.vectors(m, 2, 0);
        int[] references = Trajectory.spread(vectors, 20);
        var tree = new DelayTree(trajectory.values, m, 2, vectors);
        int[] nearest = tree.nearest(references, 7, false);
        int[][] counts = tree.count(references, 1.7, 6, false);
        for (int i = 0; i < references.length; i++) {
            int at = references[i];
            double least = IntStream.range(0, vectors)
                    .filter(j -> Math.abs(j - at) > 7)
                    .mapToDouble(j -> trajectory.squaredDistance(at, j, m, 2))
                    .min()
                    .orElseThrow();
            assertThat(Math.abs(nearest[i] - at)).isGreaterThan(7);
            assertEquals(least, trajectory.squaredDistance(at, nearest[i], m, 2));
            for (int k = 0; k < 6; k++) {
                double r = DelayTree.radius(1.7, k);
                assertEquals(
                        IntStream.range(0, vectors)
                                .filter(j -> trajectory.chebyshevDistance(at, j, m, 2) < r)
                                .count(),
                        counts[i][k]);
            }
        }
    }

    @Test
    void theExponentsOfTwoMapsAndAFlow() {
        assertThat(LYAPUNOV.compute(LOGISTIC).exponent()).isCloseTo(Math.log(2), withinPercentage(5));
        assertThat(LYAPUNOV.compute(HENON).exponent()).isCloseTo(0.419, withinPercentage(5));
        var lorenz = LYAPUNOV.withTimeStep(0.05).compute(LORENZ);
        assertThat(lorenz.exponent()).isCloseTo(0.906, withinPercentage(15));
        assertThat(lorenz.pValue()).isLessThan(1e-9);
        assertThat(lorenz.diverges()).isTrue();
        assertThat(lorenz)
                .usingRecursiveComparison()
                .isEqualTo(LYAPUNOV.withTimeStep(0.05).withParallel(false).compute(LORENZ));
        Signals.assertPortable(LYAPUNOV, lorenz);
    }

    @Test
    void theExponentIsTheSlopeOfTheCurveOverTheGivenRange() {
        var result = LYAPUNOV.withDimension(3)
                .withDelay(1)
                .withTheilerWindow(4)
                .withReferences(500)
                .withFitRange(2, 6)
                .withTimeStep(0.5)
                .compute(HENON);
        var line = new SimpleRegression();
        IntStream.rangeClosed(2, 6).forEach(k -> line.addData(result.times()[k], result.divergence()[k]));
        assertEquals(line.getSlope(), result.exponent(), 1e-12);
        assertEquals(line.predict(3), result.fitted()[6], 1e-12);
        assertThat(result.fitted()[7]).isNaN();
        assertThat(List.of(
                        result.dimension(),
                        result.delay(),
                        result.theilerWindow(),
                        result.pairs(),
                        result.fitFrom(),
                        result.fitTo()))
                .containsExactly(3, 1, 4, 500, 2, 6);
    }

    @Test
    void unitsShiftTheCurveAndLeaveTheSlope() {
        var plain = LYAPUNOV.compute(LOGISTIC);
        var huge = LYAPUNOV.compute(Signals.of(LOGISTIC.length, i -> LOGISTIC[i] * 0x1p900));
        assertEquals(plain.exponent(), huge.exponent(), 1e-12);
        assertEquals(900 * Math.log(2), huge.divergence()[3] - plain.divergence()[3], 1e-9);
    }

    @Test
    void noiseAndCyclesDoNotDivergeAndADampedSwingConverges() {
        var noise = LYAPUNOV.compute(Signals.white(600, 2));
        assertThat(noise.diverges()).isFalse();
        assertThat(Math.abs(noise.exponent())).isLessThan(0.01);
        var sine = LYAPUNOV.compute(Signals.of(2000, i -> Math.sin(0.21 * i)));
        assertThat(sine.diverges()).isFalse();
        assertThat(Math.abs(sine.exponent())).isLessThan(1e-3);
        var cycle = LYAPUNOV.compute(ChaoticSeries.logistic(3.5, 0.3, 1000));
        assertThat(cycle.exponent()).isZero();
        assertThat(cycle.pValue()).isNaN();
        assertThat(LYAPUNOV.compute(Signals.of(2000, i -> Math.exp(-0.003 * i) * Math.sin(0.21 * i)))
                        .exponent())
                .isCloseTo(-0.003, withinPercentage(10));
    }

    @Test
    void falseNeighboursFindTheKnownDimensions() {
        var search = FalseNeighbours.withDefaults();
        assertThat(search.compute(LOGISTIC).dimension()).isOne();
        assertThat(search.compute(HENON).dimension()).isEqualTo(2);
        var lorenz = search.compute(LORENZ);
        assertThat(lorenz.dimension()).isEqualTo(3);
        assertThat(lorenz.unfolded()).isTrue();
        assertThat(search.withThresholds(15, 0.3)
                        .withReferences(300)
                        .compute(LORENZ)
                        .dimension())
                .isEqualTo(2);
        var noise = search.withMaxDimension(6).compute(Signals.white(600, 3));
        assertThat(noise.unfolded()).isFalse();
        assertThat(noise.fractions()).hasSize(6);
        Signals.assertPortable(search, lorenz);
    }

    @Test
    void theDelayIsOneForAMapAndThePublishedOneForLorenz() {
        var rule = EmbeddingDelay.withDefaults();
        assertThat(rule.compute(HENON).delay()).isOne();
        assertThat(rule.compute(ChaoticSeries.lorenz(1, 0.01, 10_000)).delay()).isBetween(15, 19);
        Random random = Seeds.random(4);
        double[] x = DoubleStream.iterate(0, last -> 0.8 * last + random.nextGaussian())
                .limit(20_000)
                .toArray();
        var linear = rule.withBins(48).compute(x);
        assertThat(linear.delay()).isEqualTo(4);
        assertThat(linear.lags()).startsWith(1, 2, 3);
        assertEquals(0.64, linear.autocorrelation()[1], 0.02);
        assertEquals(-Math.log(1 - 0.64) / 2, linear.mutualInformation()[0], 0.03);
        Signals.assertPortable(rule, linear);
    }

    @Test
    void correlationDimensionsOfAttractorsAndOfAPlane() {
        var estimator = CorrelationDimension.withDefaults().withReferences(1500);
        assertEquals(1.21, estimator.compute(HENON).value(), 0.06);
        assertEquals(2.05, estimator.compute(LORENZ).value(), 0.1);
        assertEquals(
                2,
                estimator
                        .withDimension(2)
                        .compute(new Random(5).doubles(3000).toArray())
                        .value(),
                0.06);
    }

    @Test
    void correlationSumsEqualTheDefinition() {
        double[] x = Arrays.copyOf(HENON, 300);
        var estimator = CorrelationDimension.withDefaults()
                .withDimension(2)
                .withDelay(1)
                .withTheilerWindow(5)
                .withParallel(false)
                .withRadii(0.1, 0.4);
        var result = estimator.compute(x);
        assertThat(result.radii()).containsExactly(Signals.of(5, k -> 0.4 * Math.pow(0.5, k / 2.0)), within(1e-14));
        double[] distances = IntStream.range(0, 299)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(i + 6, 299)
                        .mapToDouble(j -> Math.max(Math.abs(x[i] - x[j]), Math.abs(x[i + 1] - x[j + 1]))))
                .toArray();
        double[] sums = Arrays.stream(result.radii())
                .map(r -> (double) Arrays.stream(distances).filter(d -> d < r).count() / distances.length)
                .toArray();
        assertThat(result.sums()).containsExactly(sums, within(1e-15));
        assertThat(estimator.withRadii(1e-12, 1e-10).compute(x).value()).isNaN();
        Signals.assertPortable(estimator, result);
    }

    @Test
    void entropyApproachesTheExponentOfAMap() {
        var estimator = KolmogorovSinaiEntropy.withDefaults().withReferences(2000);
        assertThat(estimator.compute(ChaoticSeries.logistic(4, 0.3, 20_000)).value())
                .isCloseTo(Math.log(2), withinPercentage(7));
        assertThat(estimator.compute(HENON).value()).isCloseTo(0.419, withinPercentage(10));
        assertThat(estimator.compute(Signals.white(300, 6)).value()).isNaN();
    }

    @Test
    void theEntropyCurveIsApproximateEntropyButForTheLastTemplate() {
        double[] x = Arrays.copyOf(HENON, 1000);
        var estimator = KolmogorovSinaiEntropy.withDefaults()
                .withDimension(2)
                .withDelay(1)
                .withTimeStep(0.5)
                .withParallel(false);
        var result = estimator.compute(x);
        for (int k = 0; k < 12; k++) {
            var apen = ApproximateEntropy.withDefaults()
                    .withTolerance(Tolerance.absolute(result.radii()[k]))
                    .compute(x);
            assertEquals(apen.value(), result.entropies()[k] * 0.5, 0.002);
        }
        assertThat(result.radii()).contains(result.radius());
        Signals.assertPortable(estimator, result);
    }

    @Property(seed = "2", tries = 40)
    void anyShortSeriesThatVariesGetsAnExponent(@ForAll long seed, @ForAll @IntRange(min = 0, max = 3) int kind) {
        var random = new Random(seed);
        int n = 100 + random.nextInt(100);
        int spike = random.nextInt(n);
        double[] x =
                switch (kind) {
                    case 0 -> Signals.of(n, i -> i == spike ? 1 : 0);
                    case 1 -> Signals.of(n, i -> i);
                    case 2 -> Signals.of(n, i -> random.nextInt(2));
                    default -> FractionalNoise.of(0.6).motion(n, seed);
                };
        assertThat(LYAPUNOV.compute(x).exponent()).isFinite();
    }

    @Test
    void badInputIsRefused() {
        assertRefused("constant", () -> LYAPUNOV.compute(new double[200]));
        assertRefused("series is 99", () -> LYAPUNOV.compute(Signals.white(99, 1)));
        assertRefused(
                "dimension 3 and delay 2147483647",
                () -> LYAPUNOV.withDimension(3).withDelay(Integer.MAX_VALUE).compute(HENON));
        assertRefused("the fit's end is 2147483647", () -> LYAPUNOV.withFitRange(0, Integer.MAX_VALUE)
                .compute(HENON));
        assertRefused("to is 3", () -> LYAPUNOV.withFitRange(3, 3));
        assertRefused(
                "theilerWindow is 2000", () -> LYAPUNOV.withTheilerWindow(2000).compute(HENON));
        assertRefused(
                "largest is 1.0", () -> CorrelationDimension.withDefaults().withRadii(1, 1));
        assertRefused("timeStep", () -> ChaoticSeries.lorenz(1, 0, 10));
        assertThatThrownBy(() -> ChaoticSeries.henon(5, 10)).isInstanceOf(NumericalException.class);
    }
}
