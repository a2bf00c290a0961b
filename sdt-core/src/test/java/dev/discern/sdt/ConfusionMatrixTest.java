package dev.discern.sdt;

import static dev.discern.sdt.Expect.near;
import static dev.discern.sdt.Expect.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.linalg.internal.Seeds;
import dev.discern.sdt.ConfusionMatrix.Correction;
import dev.discern.sdt.ConfusionMatrix.Measure;
import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ConfusionMatrixTest {
    @Test
    void measuresByHand() {
        var matrix = ConfusionMatrix.of(20, 10, 180, 1820);
        near(matrix.sensitivity(), 2.0 / 3, 1e-15);
        near(matrix.specificity(), 0.91, 1e-15);
        near(matrix.positivePredictivePower(), 0.1, 1e-15);
        near(matrix.negativePredictivePower(), 182.0 / 183, 1e-15);
        near(matrix.alpha(), 0.09, 1e-15);
        near(matrix.beta(), 1.0 / 3, 1e-15);
        near(matrix.accuracy(), 184.0 / 203, 1e-15);
        near(matrix.prevalence(), 3.0 / 203, 1e-15);
        near(matrix.positiveLikelihoodRatio(), 200.0 / 27, 1e-14);
        near(matrix.negativeLikelihoodRatio(), 100.0 / 273, 1e-15);
        near(matrix.oddsRatio(), 182.0 / 9, 1e-14);
        assertThat(Copies.serialized(matrix).proportion(Measure.SENSITIVITY))
                .hasToString("Proportion[20/30 = 0.666667]");
    }

    @Test
    void countsDecisionsAndMerges() {
        var matrix = ConfusionMatrix.of(
                new boolean[] {true, false, false, true, true, true},
                new boolean[] {true, true, true, false, false, false});
        assertThat(matrix.merge(ConfusionMatrix.of(10, 20, 30, 1L << 40)))
                .isEqualTo(ConfusionMatrix.of(11, 22, 33, 1L << 40));
        refused("total", () -> matrix.merge(ConfusionMatrix.of(Long.MAX_VALUE, 0, 0, 0)));
        refused("misses is -1", () -> ConfusionMatrix.of(1, -1, 1, 1));
        refused("length", () -> ConfusionMatrix.of(new boolean[1], new boolean[2]));
    }

    @Test
    void correctionsAreNamedAndNeverInventAClass() {
        var matrix = ConfusionMatrix.of(10, 0, 2, 8);
        near(matrix.dPrime(Correction.LOG_LINEAR), 2.438480, 5e-7);
        // Normal quantiles from SciPy 1.10.1.
        near(matrix.criterion(Correction.LOG_LINEAR), -(1.69062163 - 0.74785859) / 2, 1e-8);
        near(matrix.dPrime(Correction.HALF_COUNT), 1.64485363 + 0.84162123, 1e-8);
        near(Tails.quantile(1e-20), -9.26234009, 1e-8);
        assertThat(matrix.dPrime(Correction.NONE)).isEqualTo(Double.POSITIVE_INFINITY);
        for (Correction correction : Correction.values()) {
            assertThat(ConfusionMatrix.of(0, 0, 2, 8).dPrime(correction)).isNaN();
        }
        assertThat(ConfusionMatrix.of(0, 0, 0, 0).accuracy()).isNaN();
    }

    @Test
    @Tag(SharedData.TAG)
    void realCountsWithEmptyCellsHaveAFiniteDPrime() {
        List<ConfusionMatrix> all = new ArrayList<>();
        for (String line : SharedData.lines("scores/recognition-counts.csv").subList(1, 49)) {
            long[] n = Arrays.stream(line.split(","))
                    .skip(4)
                    .mapToLong(Long::parseLong)
                    .toArray();
            for (int k = 0; k < n.length; k += 4) {
                all.add(ConfusionMatrix.of(n[k], n[k + 1], n[k + 2], n[k + 3]));
            }
        }
        assertThat(all).hasSize(240).anyMatch(m -> Double.isInfinite(m.dPrime(Correction.NONE)));
        assertThat(all).allMatch(m -> Double.isFinite(m.dPrime(Correction.LOG_LINEAR)));
    }

    @Test
    void intervalsEqualSciPys() {
        // SciPy 1.10.1: binomtest(...).proportion_ci and beta.ppf.
        near(Proportion.of(10, 25).wilson(0.95), 0.23403302377747967, 0.59260542641033, 1e-14);
        near(Proportion.of(0, 25).wilson(0.95), 0, 0.1331922509390485, 1e-14);
        near(Proportion.of(10, 25).exact(0.95), 0.211254806465142, 0.6133465037431601, 1e-13);
        near(Proportion.of(25, 25).exact(0.95), Math.pow(0.025, 1.0 / 25), 1, 1e-13);
        near(Proportion.of(400_000, 1_000_000).exact(0.95), 0.39903960843253466, 0.40096097082777643, 1e-11);
        near(Proportion.of(3, 1_000_000_000).exact(0.95), 6.186721233228957e-10, 8.767273088677563e-9, 1e-15);
        assertThat(Proportion.of(0, 0).wilson(0.95).low()).isNaN();
        assertThat(Proportion.of(0, 0).exact(0.95).width()).isNaN();
        refused("confidence", () -> Proportion.of(1, 2).wilson(95));
        refused("successes", () -> Proportion.of(3, 2));
        refused("Wilson", () -> Proportion.of(3, 1L << 50).exact(0.95));
        refused("low", () -> new Interval(1, Double.NaN));
    }

    @Property(seed = "1", tries = 60)
    void intervalsSolveTheirDefinitions(@ForAll long seed) {
        var random = Seeds.random(seed);
        int n = 2 + random.nextInt(200);
        int k = 1 + random.nextInt(n - 1);
        Interval exact = Proportion.of(k, n).exact(0.9);
        var low = new BinomialDistribution(null, n, exact.low());
        var high = new BinomialDistribution(null, n, exact.high());
        near(IntStream.rangeClosed(k, n).mapToDouble(low::probability).sum(), 0.05, 1e-11);
        near(IntStream.rangeClosed(0, k).mapToDouble(high::probability).sum(), 0.05, 1e-11);
        Interval wilson = Proportion.of(k, n).wilson(0.9);
        for (double p : new double[] {wilson.low(), wilson.high()}) {
            near(Math.abs(k - n * p) / Math.sqrt(n * p * (1 - p)), 1.64485363, 1e-8);
        }
    }

    @Test
    void aRareTargetMakesMostAlarmsFalse() {
        near(PredictivePower.atPrevalence(0.9, 0.9, 0.01).positive(), 1.0 / 12, 1e-15);
        assertThat(ConfusionMatrix.of(9, 1, 1, 9).atPrevalence(0.01))
                .hasToString("PredictivePower[positive=0.0833333, negative=0.998879]");
        assertThat(PredictivePower.atPrevalence(0, 1, 0.5).positive()).isNaN();
        refused("prevalence", () -> PredictivePower.atPrevalence(0.9, 0.9, Double.NaN));
    }

    @Property(seed = "1", tries = 100)
    void theIdentitiesRecoverWhatIsLeftOut(@ForAll long seed) {
        long[] n = Seeds.random(seed).longs(4, 1, 500).toArray();
        var m = ConfusionMatrix.of(n[0], n[1], n[2], n[3]);
        double sn = m.sensitivity();
        double sp = m.specificity();
        double ppp = m.positivePredictivePower();
        double npp = m.negativePredictivePower();
        near(ConfusionIdentities.sensitivity(sp, ppp, npp), sn, 1e-12);
        near(ConfusionIdentities.specificity(sn, ppp, npp), sp, 1e-12);
        near(ConfusionIdentities.positivePredictivePower(sn, sp, npp), ppp, 1e-12);
        near(ConfusionIdentities.negativePredictivePower(sn, sp, ppp), npp, 1e-12);
        near(m.atPrevalence(m.prevalence()).negative(), npp, 1e-12);
        near(ConfusionIdentities.correctRejectionsFromMisses(m.misses(), npp), n[3], 1e-9);
        near(ConfusionIdentities.missesFromCorrectRejections(m.correctRejections(), npp), n[1], 1e-9);
        near(ConfusionIdentities.hitsFromFalseAlarms(m.falseAlarms(), ppp), n[0], 1e-9);
        near(ConfusionIdentities.falseAlarmsFromHits(m.hits(), ppp), n[2], 1e-9);
        near(ConfusionIdentities.correctRejectionsFromFalseAlarms(m.falseAlarms(), sp), n[3], 1e-9);
        near(ConfusionIdentities.falseAlarmsFromCorrectRejections(m.correctRejections(), sp), n[2], 1e-9);
        near(ConfusionIdentities.hitsFromMisses(m.misses(), sn), n[0], 1e-9);
        near(ConfusionIdentities.missesFromHits(m.hits(), sn), n[1], 1e-9);
    }

    @Test
    void whatTheIdentitiesLeaveOpenIsNaN() {
        assertThat(ConfusionIdentities.sensitivity(1, 1, 0.5)).isNaN();
        assertThat(ConfusionIdentities.hitsFromMisses(0, 1)).isNaN();
        refused("ppp", () -> ConfusionIdentities.sensitivity(0.5, 2, 0.5));
    }
}
