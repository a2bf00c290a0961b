package dev.discern.sdt;

import static dev.discern.sdt.Expect.near;
import static dev.discern.sdt.Expect.refused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.linalg.internal.Seeds;
import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RocCurveTest {
    /** Both classes at least twice, and few or many ties. */
    private record Sample(double[] scores, double[] others, boolean[] labels) {
        static Sample of(long seed) {
            var random = Seeds.random(seed);
            int n = 4 + random.nextInt(90);
            double grid = random.nextBoolean() ? 2 : 1e6;
            var sample = new Sample(new double[n], new double[n], new boolean[n]);
            for (int i = 0; i < n; i++) {
                sample.labels[i] = i < 4 ? i % 2 == 0 : random.nextBoolean();
                sample.scores[i] = Math.rint(grid * (random.nextGaussian() + (sample.labels[i] ? 0.7 : 0))) / grid;
                sample.others[i] = Math.rint(sample.scores[i] + random.nextGaussian());
            }
            return sample;
        }

        /** Each case's mean of the pairwise kernel against the other class. */
        double[] components(double[] x, boolean positive) {
            return cases(positive)
                    .mapToDouble(i -> cases(!positive)
                            .mapToDouble(j -> x[i] == x[j] ? 0.5 : (x[i] > x[j]) == positive ? 1 : 0)
                            .average()
                            .orElseThrow())
                    .toArray();
        }

        IntStream cases(boolean positive) {
            return IntStream.range(0, labels.length).filter(i -> labels[i] == positive);
        }

        ConfusionMatrix at(double threshold) {
            boolean[] decisions = new boolean[scores.length];
            IntStream.range(0, scores.length).forEach(i -> decisions[i] = scores[i] >= threshold);
            return ConfusionMatrix.of(decisions, labels);
        }
    }

    @Property(seed = "1", tries = 100)
    void areaAndVariancesEqualThePairwiseDefinition(@ForAll long seed) {
        Sample sample = Sample.of(seed);
        RocCurve curve = RocCurve.of(sample.scores, sample.labels);
        near(curve.auc(), StatUtils.mean(sample.components(sample.scores, true)), 1e-14);
        double variance = 0;
        double ofDifference = 0;
        for (boolean positive : new boolean[] {true, false}) {
            double[] a = sample.components(sample.scores, positive);
            double[] b = sample.components(sample.others, positive);
            variance += StatUtils.variance(a) / a.length;
            ofDifference += StatUtils.varianceDifference(a, b, StatUtils.meanDifference(a, b)) / a.length;
        }
        near(curve.aucVariance(), variance, 1e-14);
        near(
                Math.pow(
                        curve.comparePaired(RocCurve.of(sample.others, sample.labels))
                                .standardError(),
                        2),
                ofDifference,
                1e-14);
        near(curve.partialAuc(0, 0.37) + curve.partialAuc(0.37, 1), curve.auc(), 1e-14);
        near(curve.partialAucOverSensitivity(0, 0.6) + curve.partialAucOverSensitivity(0.6, 1), curve.auc(), 1e-14);

        boolean[] flipped = new boolean[sample.labels.length];
        sample.cases(false).forEach(i -> flipped[i] = true);
        RocCurve mirror = RocCurve.of(sample.scores, flipped, RocCurve.Direction.LOWER_IS_POSITIVE);
        near(mirror.partialAuc(0.2, 0.9), curve.partialAucOverSensitivity(0.2, 0.9), 1e-14);
        assertThat(mirror.confusionAt(mirror.youdenCutoff().threshold()))
                .isEqualTo(mirror.youdenCutoff().confusion());
    }

    @Property(seed = "1", tries = 100)
    void pointsAndCutoffsEqualAnExhaustiveSearch(@ForAll long seed) {
        Sample sample = Sample.of(seed);
        RocCurve curve = RocCurve.of(sample.scores, sample.labels);
        double[] thresholds = DoubleStream.concat(
                        DoubleStream.of(Double.POSITIVE_INFINITY), Arrays.stream(sample.scores))
                .map(x -> 0 - x)
                .sorted()
                .distinct()
                .map(x -> 0 - x)
                .toArray();
        List<ConfusionMatrix> all =
                Arrays.stream(thresholds).mapToObj(sample::at).toList();
        assertThat(curve.thresholds()).containsExactly(thresholds);
        assertThat(Arrays.stream(thresholds).mapToObj(curve::confusionAt)).containsExactlyElementsOf(all);
        assertThat(curve.sensitivities())
                .containsExactly(
                        all.stream().mapToDouble(ConfusionMatrix::sensitivity).toArray());
        assertThat(curve.falseAlarmRates())
                .containsExactly(
                        all.stream().mapToDouble(ConfusionMatrix::alpha).toArray());
        assertThat(curve.precisions())
                .isEqualTo(all.stream()
                        .mapToDouble(ConfusionMatrix::positivePredictivePower)
                        .toArray());

        isLeast(curve.youdenCutoff(), all, m -> m.alpha() + m.beta());
        isLeast(curve.cutoffForCosts(3, 2), all, m -> 3.0 * m.misses() + 2.0 * m.falseAlarms());
        isLeast(curve.cutoffForCosts(5, 1, 0.1), all, m -> 0.5 * m.beta() + 0.9 * m.alpha());
        for (double rate : new double[] {0, 0.5, 0.8, 0.9, 1}) {
            isLeast(
                    curve.cutoffForSensitivity(rate),
                    all,
                    m -> m.sensitivity() < rate ? 9e9 : m.falseAlarms() + m.beta() / 2);
            isLeast(
                    curve.cutoffForSpecificity(rate),
                    all,
                    m -> m.specificity() < rate ? 9e9 : m.misses() + m.alpha() / 2);
        }
    }

    private static void isLeast(
            RocCurve.Cutoff cutoff, List<ConfusionMatrix> all, ToDoubleFunction<ConfusionMatrix> cost) {
        double least = all.stream().mapToDouble(cost).min().orElseThrow();
        var best =
                all.stream().filter(m -> cost.applyAsDouble(m) < least + 1e-12).toList();
        assertThat(cutoff.confusion()).isEqualTo(best.get(0));
        assertThat(cutoff.isUnique()).isEqualTo(best.size() == 1);
    }

    @Test
    @Tag(SharedData.TAG)
    void matchesProcOnRealPatients() {
        JsonNode reference = SharedData.reference("roc");
        for (String marker : List.of("s100b", "ndka", "wfns")) {
            JsonNode expected = reference.get(marker);
            RocCurve curve = marker(marker);
            near(curve.auc(), expected.get("auc").asDouble(), 1e-12);
            near(curve.aucVariance(), expected.get("variance").asDouble(), 1e-12);
            near(
                    curve.aucInterval(0.95),
                    expected.get("low").asDouble(),
                    expected.get("high").asDouble(),
                    1e-12);
            near(
                    curve.partialAuc(0.9, 1),
                    expected.get("partial auc, specificity 0.9 to 1").asDouble(),
                    1e-12);
        }
        AucComparison paired = marker("wfns").comparePaired(marker("s100b"));
        near(paired.z(), reference.get("wfns minus s100b, paired").get("z").asDouble(), 1e-12);
        near(paired.pValue(), reference.get("wfns minus s100b, paired").get("p").asDouble(), 1e-12);
        near(paired.interval(1 - paired.pValue()).low(), 0, 1e-12);
        // scikit-learn 1.2.1: average_precision_score, and roc_auc_score with max_fpr = 0.1.
        near(marker("s100b").averagePrecision(), 0.6856209231721957, 1e-14);
        near(marker("s100b").standardizedPartialAuc(0.9, 1), 0.6460918556553986, 1e-14);
    }

    private static RocCurve marker(String name) {
        var rows = SharedData.lines("scores/asah.csv").stream()
                .map(line -> List.of(line.split(",")))
                .toList();
        int column = rows.get(0).indexOf(name);
        boolean[] poor = new boolean[rows.size() - 1];
        IntStream.range(0, poor.length).forEach(i -> poor[i] = rows.get(i + 1).contains("Poor"));
        return RocCurve.of(
                rows.stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.get(column)))
                        .toArray(),
                poor);
    }

    @Test
    void anUnpairedComparisonUsesStudentsT() {
        // Components (1/2, 1) in each class: area 3/4, variance 1/8. The other curve has area 0 and no variance.
        boolean[] labels = {false, true, false, true};
        var test = RocCurve.of(new double[] {1, 2, 3, 4}, labels)
                .compareUnpaired(RocCurve.of(new double[] {1, 0, 1, 0}, labels));
        near(test.z(), 0.75 * Math.sqrt(8), 1e-14);
        near(test.degreesOfFreedom(), 3, 1e-14);
        double angle = Math.atan(test.z() / Math.sqrt(3));
        near(test.pValue(), 1 - (2 * angle + Math.sin(2 * angle)) / Math.PI, 1e-13);
        // SciPy 1.10.1: t.sf and t.isf.
        near(new AucComparison(0.2, 0.1, 7.5).pValue(), 0.08289699529816622, 1e-13);
        near(new AucComparison(0, 0.1, 7.5).interval(0.95).high(), 0.23330396265553763, 1e-9);
    }

    @Test
    void onlyEqualScoresTieAndTheDirectionIsKept() {
        boolean[] labels = {true, false};
        assertThat(RocCurve.of(new double[] {0.0, -0.0}, labels).auc()).isEqualTo(0.5);
        assertThat(RocCurve.of(new double[] {Math.nextUp(1.0), 1}, labels).auc())
                .isEqualTo(1);
        assertThat(RocCurve.of(new double[] {-Double.MIN_VALUE, 0}, labels).auc())
                .isZero();
    }

    @Test
    void degenerateSamplesSaySo() {
        RocCurve two = RocCurve.of(new double[] {1, 0}, new boolean[] {true, false});
        assertThat(two.aucInterval(0.95).low()).isNaN();
        assertThat(two.comparePaired(two).pValue()).isNaN();
        assertThat(two.compareUnpaired(two).interval(0.95).low()).isNaN();
        RocCurve perfect = RocCurve.of(new double[] {3, 2, 1, 0}, new boolean[] {true, true, false, false});
        assertThat(perfect.comparePaired(perfect)).hasToString("AucComparison[difference=0, z=0, pValue=1]");
        assertThat(perfect.compareUnpaired(perfect).pValue()).isEqualTo(1);
        assertThat(Copies.serialized(perfect)).hasToString("RocCurve[auc=1, positives=2, negatives=2]");
        assertThat(perfect.youdenCutoff().toString()).startsWith("Cutoff[threshold=2, sensitivity=1,");
        refused("same cases", () -> perfect.comparePaired(two));
        refused("lowSpecificity", () -> perfect.partialAuc(1, 0.9));
        refused("threshold", () -> perfect.confusionAt(Double.NaN));
        refused("missCost", () -> perfect.cutoffForCosts(0, 1));
        refused("both classes", () -> RocCurve.of(new double[2], new boolean[2]));
        refused("scores[1]", () -> RocCurve.of(new double[] {0, Double.NaN}, new boolean[] {true, false}));
        refused("length", () -> RocCurve.of(new double[3], new boolean[2]));
    }

    @Test
    void countsMoreThanTwoToThe31Pairs() {
        int m = 100_000;
        double[] scores = IntStream.range(0, 2 * m).asDoubleStream().toArray();
        boolean[] odd = new boolean[2 * m];
        IntStream.range(0, m).forEach(i -> odd[2 * i + 1] = true);
        RocCurve curve = RocCurve.of(scores, odd);
        near(curve.auc(), (m + 1.0) / (2.0 * m), 1e-15);
        near(curve.aucVariance(), (m + 1.0) / (6.0 * m * m), 1e-19);
        near(RocCurve.of(new double[2 * m], odd).auc(), 0.5, 0);
    }
}
